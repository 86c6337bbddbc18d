// Adds what runtime-names.txt lists to the index, so that a name's absence from it says more.
import { readFileSync } from "node:fs";
import type { StubEntry, StubModule, StubParameter } from "../../../src/analyzer/stdlib/stub.js";
import { availabilityOf, type Versions, versionsBetween } from "./versions.js";

type Members = Readonly<Record<string, StubEntry>>;

export function addRuntimeNames(modules: Map<string, StubModule>): void {
  const table = readFileSync(new URL("runtime-names.txt", import.meta.url), "utf8");
  for (const [, name = "", className, since, until, words = ""] of table.matchAll(
    /^([\w.]+)(?::(\w+))? (\d+)-(\d+) (.*)$/gm,
  )) {
    const module = modules.get(name);
    if (!module) continue;
    const versions = versionsBetween(Number(since), Number(until));
    const extend = (members: Members) => words.split(" ").reduce((all, word) => add(all, word, versions), members);
    const owner = className === undefined ? undefined : module.members[className];
    if (className === undefined) modules.set(name, { ...module, members: extend(module.members) });
    else if (owner?.kind === "class") {
      const members = { ...module.members, [className]: { ...owner, members: extend(owner.members) } };
      modules.set(name, { ...module, members });
    }
  }
}

function add(members: Members, word: string, versions: Versions): Members {
  const [name = "", list] = word.split(/[()]/);
  const known = Object.hasOwn(members, name) ? members[name] : undefined;
  const availability = availabilityOf(versions);
  if (list === undefined) {
    return known ? members : { ...members, [name]: { kind: "variable", type: "unknown", ...availability } };
  }
  if (known?.kind !== "function") return members;
  const results = new Set(known.signatures.map(({ returns }) => JSON.stringify(returns)));
  const returns = (results.size === 1 && known.signatures[0]?.returns) || "unknown";
  const signatures = [...known.signatures, { parameters: parametersIn(list), returns, ...availability }];
  return { ...members, [name]: { ...known, signatures } };
}

function parametersIn(list: string): StubParameter[] {
  const [positional = "", keywords = ""] = list.split("*");
  const read = (part: string, mode: StubParameter["mode"]) =>
    [...part.matchAll(/(\w+)(=?)/g)].map(
      ([, name = "", sign]): StubParameter => ({ name, mode, ...(sign && { hasDefault: true }) }),
    );
  return [...read(positional, "positional"), ...read(keywords, "keyword-only")];
}
