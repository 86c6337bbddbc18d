// From the words on a command line to the files and folders that they name.
import { readdirSync } from "node:fs";
import { join, parse, resolve } from "node:path";
import { globMatcher } from "../../analyzer/config/patterns/glob.js";
import { statOf } from "./disk.js";

const WILDCARD = /[*?[]/;

/** As in a shell, a wildcard passes over hidden names, and `**` follows no link. */
function expand(folder: string, [part, ...rest]: readonly string[]): string[] {
  if (part === undefined) return statOf(folder) ? [folder] : [];
  if (!WILDCARD.test(part)) return expand(join(folder, part), rest);
  if (!statOf(folder)?.isDirectory()) return [];
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => part[0] === "." || name[0] !== ".");
  if (part === "**") {
    const below = entries.filter((entry) => entry.isDirectory()).map(({ name }) => join(folder, name));
    return [...expand(folder, rest), ...below.flatMap((inner) => expand(inner, [part, ...rest]))];
  }
  const matches = globMatcher(part);
  return entries.filter(({ name }) => matches(name)).flatMap(({ name }) => expand(join(folder, name), rest));
}

/** A path, or else a glob, or a dotted module name below one of the folders. Empty when it names nothing. */
export function locate(written: string, currentFolder: string, importFolders: readonly string[]): string[] {
  if (written === "") return [];
  const path = resolve(currentFolder, written);
  if (statOf(path)) return [path];
  if (WILDCARD.test(written)) {
    const { root } = parse(written);
    return expand(root || currentFolder, written.slice(root.length).split(/[\\/]/)).sort();
  }
  // Pylint also takes `shop/cart` for `shop.cart`.
  if (!/^\w+([./]\w+)*$/.test(written)) return [];
  const modules = ["", ...importFolders, "src"].map((top) => resolve(currentFolder, top, ...written.split(".")));
  const found = modules.flatMap((module) => [module, `${module}.py`]).find((candidate) => statOf(candidate));
  return found === undefined ? [] : [found];
}
