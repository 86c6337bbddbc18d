// Reads the index. A module's file has a line of JSON about the module, and then one for each member, which is parsed
// only when somebody asks for it.
import { existsSync, readFileSync } from "node:fs";
import { assetPath } from "../../assets.js";
import type { StubEntry, StubModule } from "./stub.js";

type Header = Omit<StubModule, "members"> & { readonly names: readonly string[] };

export interface IndexedModule extends Header {
  member(name: string): StubEntry | undefined;
}

const loaded = new Map<string, IndexedModule>();
let moduleNames: ReadonlySet<string> | undefined;

export function indexTextOf({ members, ...rest }: StubModule): string {
  const header: Header = { ...rest, names: Object.keys(members) };
  return [header, ...Object.values(members)].map((line) => JSON.stringify(line)).join("\n");
}

function readIndexText(text: string): IndexedModule {
  const lines = text.split("\n");
  const header: Header = JSON.parse(lines[0] ?? "");
  const entries = new Map<string, StubEntry | undefined>();
  const member = (name: string) => {
    const known = entries.get(name);
    if (known || entries.has(name)) return known;
    const place = header.names.indexOf(name);
    entries.set(name, place < 0 ? undefined : JSON.parse(lines[place + 1] ?? ""));
    return entries.get(name);
  };
  return { ...header, member };
}

/** Also knows `typing_extensions`, and `_typeshed`, to which other stubs refer. */
export function stubModule(name: string): IndexedModule | undefined {
  if (!loaded.has(name)) {
    moduleNames ??= readModuleNames();
    if (!moduleNames.has(name)) return undefined;
    loaded.set(name, readIndexText(readFileSync(assetPath("stdlib", `${name}.jsonl`), "utf8")));
  }
  return loaded.get(name);
}

function readModuleNames(): Set<string> {
  const path = assetPath("stdlib", "modules.txt");
  if (!existsSync(path)) throw new Error(`The standard-library index is missing (${path}): run \`npm run build\``);
  return new Set(readFileSync(path, "utf8").split("\n"));
}
