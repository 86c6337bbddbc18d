// Only its wheel says which modules a package has. Names decide no more than which wheels to look into first.
import type { Distribution } from "../../analyzer/project/distributions.js";

const AFFIXES = /^(?:python3?-?|py-?)|-?(?:python3?|py|binary|headless|slim|cpu|gpu)$/g;
const COMMON_START = 4;

function squash(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, "");
}

/** 0 for `yaml` and `pyyaml`, 1 for `PIL` and `pillow` or `sklearn` and `scikit-learn`, and 2 for the rest. */
export function distance(modulePath: string, packageName: string): 0 | 1 | 2 {
  const [module, name] = [squash(modulePath), squash(packageName)];
  if (module === name || module === squash(packageName.replace(AFFIXES, ""))) return 0;
  const last = squash(modulePath.slice(modulePath.lastIndexOf("/") + 1));
  const isAkin =
    name.includes(last) ||
    (name.length >= COMMON_START && module.includes(name)) ||
    (last === module && name.startsWith(module.slice(0, COMMON_START))) ||
    (module[0] === name[0] && isSubsequence(module, name));
  return isAkin ? 1 : 2;
}

function isSubsequence(short: string, long: string): boolean {
  let at = 0;
  for (const letter of long) if (letter === short[at]) at++;
  return at >= short.length;
}

/** `qiskit-aer` for `qiskit/providers/aer`. */
export function isNamedAsPartOf(modulePath: string, packageName: string): boolean {
  const parts = modulePath.split("/").map(squash);
  const [top = "", last = ""] = [parts[0], parts.at(-1)];
  const name = squash(packageName);
  return last.length > 1 && name.includes(top) && name.replace(top, "").includes(last);
}

/** `flask-login` for Flask, but not `pydantic-core`, which pydantic itself needs, nor `types-requests`. */
export function isNamedAsPluginOf({ name, requires }: Distribution, packageName: string): boolean {
  const isPart = packageName === name || requires.includes(packageName) || /^types-|-stubs$/.test(packageName);
  return !isPart && packageName.includes(name);
}
