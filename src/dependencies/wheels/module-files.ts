// Which files of a distribution matter to imports.
import { folderOf, foldersUpFrom } from "../../analyzer/project/paths.js";

const COMPILED = /(?:\.[\w-]+)?\.(?:so|pyd|pyc)$/;
const MODULE_PATH = /^(?:[^/.]+\/)*[^/.]+(?:\.pyi?|(?:\.[\w-]+)?\.(?:so|pyd|pyc))$/;

export function isPythonText(path: string): boolean {
  return /\.pyi?$/.test(path);
}

/**
 * Where a file of a wheel lies below `site-packages`, if it is a module. Whatever its platform, a compiled module is
 * called `NAME.so`.
 */
export function modulePathIn(entry: string): string | undefined {
  const path = entry.replace(/^[^/]+\.data\/(?:purelib|platlib)\//, "");
  if (!MODULE_PATH.test(path) || path.includes("__pycache__/")) return undefined;
  return path.replace(COMPILED, ".so");
}

/** Its outermost modules and regular packages: `yaml` and `_yaml`, or `google/protobuf` in a namespace. */
export function rootsOf(paths: readonly string[]): string[] {
  const modules = paths.map((path) => path.replace(/\.\w+$/, ""));
  const packages = new Set(modules.filter((path) => path.endsWith("/__init__")).map(folderOf));
  const rootOf = (path: string) => foldersUpFrom(path).findLast((folder) => packages.has(folder)) ?? path;
  return [...new Set(modules.map(rootOf))].sort();
}

/** The names under `Requires-Dist`, as written. Those of extras count, since the code may import them. */
export function requiredNames(metadata: string): string[] {
  const headers = metadata.split(/\r?\n\r?\n/, 1)[0] ?? "";
  return [...headers.matchAll(/^Requires-Dist:\s*([\w.-]+)/gim)].map(([, name = ""]) => name);
}
