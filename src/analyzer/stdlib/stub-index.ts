import { existsSync, readFileSync } from "node:fs";
import { assetPath } from "../../assets.js";
import type { StubEntry, StubModule, StubReference } from "./stub.js";

const loaded = new Map<string, StubModule | undefined>();
let moduleNames: ReadonlySet<string> | undefined;

/** Also knows `typing_extensions`, and `_typeshed`, to which other stubs refer. */
export function stubModule(name: string): StubModule | undefined {
  if (!loaded.has(name)) {
    moduleNames ??= readModuleNames();
    if (!moduleNames.has(name)) return undefined;
    loaded.set(name, JSON.parse(readFileSync(assetPath("stdlib", `${name}.json`), "utf8")));
  }
  return loaded.get(name);
}

/** The entry at a reference, as it stands: an alias is not followed. */
export function stubEntry([module, name]: StubReference): StubEntry | undefined {
  let members = stubModule(module)?.members;
  let entry: StubEntry | undefined;
  for (const part of name.split(".")) {
    entry = members && Object.hasOwn(members, part) ? members[part] : undefined;
    members = entry?.kind === "class" ? entry.members : undefined;
  }
  return entry;
}

function readModuleNames(): Set<string> {
  const path = assetPath("stdlib", "modules.txt");
  if (!existsSync(path)) throw new Error(`The standard-library index is missing (${path}): run \`npm run build\``);
  return new Set(readFileSync(path, "utf8").split("\n"));
}
