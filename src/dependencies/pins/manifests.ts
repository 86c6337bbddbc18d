// The dependencies that `pyproject.toml` and `setup.cfg` declare.
import { parseIni } from "../../analyzer/config/files/ini.js";
import { isTable, parseToml, valueAt } from "../../analyzer/config/files/toml.js";
import type { Place } from "../../analyzer/finding.js";
import { isVersion, normaliseName, type PinFile, parseRequirement, type Requirement } from "./requirement.js";

/** Places a requirement on the first line that holds all the words. */
type Locator = (...words: string[]) => Place;

export function readManifest(path: string, text: string): PinFile {
  const lines = text.split("\n").map((line) => (/^\s*#/.test(line) ? "" : line));
  const locate: Locator = (...words) => {
    const index = lines.findIndex((line) => words.every((word) => line.includes(word)));
    return { path, line: Math.max(index, 0) + 1 };
  };
  const requirements = path.endsWith(".cfg") ? fromSetupCfg(text, locate) : fromPyproject(text, locate);
  return { requirements, isComplete: false };
}

function fromSetupCfg(text: string, locate: Locator): Requirement[] {
  return parseIni(text)
    .entries.filter(
      ({ section, name }) =>
        section === "options.extras_require" || (section === "options" && /^install[_-]requires$/i.test(name)),
    )
    .flatMap(({ value }) => value.split("\n"))
    .flatMap((written) => parseRequirement(written, locate(written)) ?? []);
}

function fromPyproject(text: string, locate: Locator): Requirement[] {
  const { table } = parseToml(text);
  const [uv, poetry] = [valueAt(table, "tool", "uv"), valueAt(table, "tool", "poetry")];
  const lists = [
    valueAt(table, "project", "dependencies"),
    ...valuesOf(valueAt(table, "project", "optional-dependencies")),
    ...valuesOf(valueAt(table, "dependency-groups")),
    ...valuesOf(valueAt(table, "tool", "pdm", "dev-dependencies")),
    valueAt(uv, "dev-dependencies"),
    valueAt(uv, "constraint-dependencies"),
    valueAt(uv, "override-dependencies"),
  ];
  const poetryTables = [
    valueAt(poetry, "dependencies"),
    valueAt(poetry, "dev-dependencies"),
    ...valuesOf(valueAt(poetry, "group")).map((group) => valueAt(group, "dependencies")),
  ];
  return [
    ...lists.flat().flatMap((item) => (typeof item === "string" ? (parseRequirement(item, locate(item)) ?? []) : [])),
    ...poetryTables.flatMap(entriesOf).flatMap(([name, value]) => fromPoetry(name, value, locate)),
    ...entriesOf(valueAt(uv, "sources"))
      .filter(([, source]) => ![source].flat().every((item) => valueAt(item, "index") !== undefined))
      .map(([name]) => ({ ...locate(name), name: normaliseName(name), isDirect: true })),
  ];
}

/** To Poetry a bare version is exact. Its ranges are not those of PEP 440, and count as any version. */
function fromPoetry(name: string, value: unknown, locate: Locator): Requirement[] {
  if (name.toLowerCase() === "python") return [];
  return [value].flat().map((item) => {
    const written = isTable(item) ? item.version : item;
    const known = { ...locate(name, typeof written === "string" ? written : ""), name: normaliseName(name) };
    if (isTable(item) && ["git", "path", "url", "file"].some((key) => key in item)) return { ...known, isDirect: true };
    const version = typeof written === "string" ? written.trim().replace(/^==?\s*/, "") : undefined;
    return isVersion(version) ? { ...known, version } : known;
  });
}

function entriesOf(table: unknown): [string, unknown][] {
  return isTable(table) ? Object.entries(table) : [];
}

function valuesOf(table: unknown): unknown[] {
  return isTable(table) ? Object.values(table) : [];
}
