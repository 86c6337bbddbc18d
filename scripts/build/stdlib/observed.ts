// Adds to the index what was observed in CPython itself. Each table's header describes its lines.
import { readFileSync } from "node:fs";
import type { StubEntry, StubModule, StubParameter } from "../../../src/analyzer/stdlib/stub.js";
import { availabilityOf, type Versions, versionsBetween } from "./versions.js";

type Members = Readonly<Record<string, StubEntry>>;

/** The entry that one word of a table makes of the index's own, if any. */
type Amendment = (known: StubEntry | undefined, fact: Fact) => StubEntry | undefined;

interface Fact {
  readonly sign: string;
  readonly parameters: readonly StubParameter[] | undefined;
  readonly versions: Versions | undefined;
}

export function addObservations(modules: Map<string, StubModule>): void {
  applyTable(modules, "runtime-names.txt", withRuntimeName);
  applyTable(modules, "source-facts.txt", withSourceFact);
}

function applyTable(modules: Map<string, StubModule>, file: string, amend: Amendment): void {
  const table = readFileSync(new URL(file, import.meta.url), "utf8");
  for (const [, name = "", className, since, until, words = ""] of table.matchAll(
    /^([\w.]+)(?::(\w+))?(?: (\d+)-(\d+))? (.*)$/gm,
  )) {
    const module = modules.get(name);
    if (!module) continue;
    const versions = since === undefined ? undefined : versionsBetween(Number(since), Number(until));
    const extend = (members: Members): Members => {
      const extended = { ...members };
      for (const [, sign = "", member = "", list] of words.matchAll(/([!+~-]?)(\w+)(?:\((.*?)\))?/g)) {
        if (sign === "~") continue;
        const known = Object.hasOwn(extended, member) ? extended[member] : undefined;
        const entry = amend(known, { sign, parameters: list === undefined ? undefined : parametersIn(list), versions });
        if (entry) extended[member] = entry;
      }
      return extended;
    };
    const owner = className === undefined ? undefined : module.members[className];
    if (className === undefined) modules.set(name, { ...module, members: extend(module.members) });
    else if (owner?.kind === "class") {
      const inventedBases = [...(owner.inventedBases ?? []), ...(words.match(/(?<=~)\w+/g) ?? [])];
      const amended = { ...owner, members: extend(owner.members), ...(inventedBases.length > 0 && { inventedBases }) };
      modules.set(name, { ...module, members: { ...module.members, [className]: amended } });
    }
  }
}

const withRuntimeName: Amendment = (known, { parameters, versions }) => {
  const availability = versions === undefined ? {} : availabilityOf(versions);
  if (!parameters && !known) return { kind: "variable", type: "unknown", ...availability };
  if (!parameters) return known && alsoIn(known, versions ?? 0);
  if (known?.kind !== "function") return known;
  const results = new Set(known.signatures.map(({ returns }) => JSON.stringify(returns)));
  const returns = (results.size === 1 && known.signatures[0]?.returns) || "unknown";
  return { ...known, signatures: [...known.signatures, { parameters, returns, ...availability }] };
};

/** A name is often there for some versions before it is documented. */
function alsoIn({ since, until, ...entry }: StubEntry, versions: Versions): StubEntry {
  return { ...entry, ...availabilityOf(versionsBetween(since, until) | versions) };
}

const withSourceFact: Amendment = (known, { sign, parameters }) => {
  // Stubs leave out a constructor or an override that adds nothing to the type.
  if (!known) return parameters && { kind: "function", signatures: [{ parameters, returns: "unknown" }] };
  if (known.kind !== "function") return known;
  if (parameters) return { ...known, written: parameters };
  if (sign === "-") return { ...known, isInvented: true };
  const { isAbstract: _, ...concrete } = known;
  return sign === "!" ? { ...known, isAbstract: true } : concrete;
};

/** Reads a parameter list such as `self,/,name,default=,*rest,keyword,**more`. */
export function parametersIn(list: string): StubParameter[] {
  const words = list.split(",").filter(Boolean);
  const slash = words.indexOf("/");
  const star = words.findIndex((word) => word.startsWith("*"));
  return words.flatMap((word, index): StubParameter[] => {
    const [, stars, name, sign] = /^(\**)(\w+)(=?)$/.exec(word) ?? [];
    if (!name) return [];
    if (stars === "*" || stars === "**") return [{ name, mode: stars }];
    const mode = index < slash ? "positional-only" : star >= 0 && index > star ? "keyword-only" : "positional";
    return [{ name, mode, ...(sign && { hasDefault: true }) }];
  });
}
