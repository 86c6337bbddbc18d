import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { StubModule } from "../../../src/analyzer/stdlib/stub.js";
import { loadParser, parseFile } from "../../../src/analyzer/syntax/parse.js";
import { Namespace } from "./declarations.js";
import { EntryWriter } from "./entries.js";
import { Library } from "./library.js";
import { addObservations } from "./observed.js";
import { ALL_VERSIONS, availabilityOf, type Versions, versionsBetween } from "./versions.js";

export async function compileStubs(folder: string): Promise<Map<string, StubModule>> {
  const modules = await readStubs(folder);
  addObservations(modules);
  return modules;
}

/** Reads a folder laid out like typeshed's `stdlib`, and corrects nothing. */
export async function readStubs(folder: string): Promise<Map<string, StubModule>> {
  await loadParser();
  const lifetimes = readLifetimes(join(folder, "VERSIONS"));
  const namespaces = new Map<string, Namespace>();
  for (const path of readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
    if (!path.endsWith(".pyi")) continue;
    const name = path.replace(/(?:[\\/]__init__)?\.pyi$/, "").replace(/[\\/]/g, ".");
    const versions = versionsOfModule(name, lifetimes);
    if (versions === 0) continue;
    const { tree, problem } = parseFile(readFileSync(join(folder, path)));
    if (!tree) throw new Error(`${path}:${problem.line}: ${problem.message}`);
    namespaces.set(name, new Namespace(name, path.endsWith("__init__.pyi"), versions).collect(tree.body, versions));
  }

  const writer = new EntryWriter(new Library(namespaces));
  const modules = new Map<string, StubModule>();
  for (const [name, namespace] of namespaces) {
    modules.set(name, {
      isPackage: namespace.isPackage,
      members: writer.membersOf(namespace),
      ...(namespace.exports && { exports: [...namespace.exports] }),
      ...availabilityOf(namespace.versions),
    });
  }
  return modules;
}

function readLifetimes(path: string): Map<string, Versions> {
  const lines = readFileSync(path, "utf8").matchAll(/^([\w.]+): 3\.(\d+)-(?:3\.(\d+))?/gm);
  return new Map(
    [...lines].map(([, name = "", since, until]) => [
      name,
      versionsBetween(Number(since), until === undefined ? undefined : Number(until)),
    ]),
  );
}

function versionsOfModule(name: string, lifetimes: ReadonlyMap<string, Versions>): Versions {
  const parts = name.split(".");
  return parts.reduce(
    (versions, _, index) => versions & (lifetimes.get(parts.slice(0, index + 1).join(".")) ?? ALL_VERSIONS),
    ALL_VERSIONS,
  );
}
