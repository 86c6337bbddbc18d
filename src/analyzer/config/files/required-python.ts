import { compareVersions, type PythonVersion } from "../option-types.js";
import { decodeText } from "./decode-text.js";
import { parseIni } from "./ini.js";
import { parseToml, valueAt } from "./toml.js";

function fromPyproject(text: string): unknown {
  if (!/python["']?\s*=/i.test(text)) return undefined;
  const { table } = parseToml(text);
  return valueAt(table, "project", "requires-python") ?? valueAt(table, "tool", "poetry", "dependencies", "python");
}

function fromSetupCfg(text: string): unknown {
  const { entries } = parseIni(text);
  return entries.find(({ section, name }) => section === "options" && /^python[_-]requires$/i.test(name))?.value;
}

function fromSetupPy(text: string): unknown {
  return /^[^#\n]*\bpython_requires["']?\s*[=:]\s*["']([^"'\n]*)["']/m.exec(text)?.[1];
}

const READERS = { "pyproject.toml": fromPyproject, "setup.cfg": fromSetupCfg, "setup.py": fromSetupPy };

/** The oldest Python that a folder's packaging files allow. `read` takes a file name in that folder. */
export function requiredPython(read: (name: string) => Uint8Array | undefined): PythonVersion | undefined {
  for (const [name, constraintIn] of Object.entries(READERS)) {
    const bytes = read(name);
    const constraint = bytes && constraintIn(decodeText(bytes));
    if (typeof constraint === "string") return oldestAllowed(constraint);
  }
  return undefined;
}

/** Reads PEP 440 and Poetry constraints. A bare major version, as in `>=3`, is taken to say nothing. */
export function oldestAllowed(constraint: string): PythonVersion | undefined {
  const lowerBounds = constraint.split(/\|+/).flatMap((alternative) => {
    const bounds = [...alternative.matchAll(/([<>=!~^]{0,3}) ?(\d{1,3})\.(\d{1,3})[\w.*]*/g)]
      .filter(([, operator]) => !/[<!]/.test(operator ?? ""))
      .map(([, , major, minor]): PythonVersion => [Number(major), Number(minor)]);
    return bounds.sort(compareVersions).slice(-1);
  });
  return lowerBounds.sort(compareVersions)[0];
}
