import type { RawValue } from "../option-types.js";
import type { ConfigNote, Setting, SettingSource } from "../setting.js";
import { decodeFile } from "./decode-text.js";
import { parseIni } from "./ini.js";
import { isTable, parseToml, valueAt } from "./toml.js";

/** In Pylint's order of preference. */
export const CONFIG_FILE_NAMES: readonly string[] = [
  "pylintrc",
  "pylintrc.toml",
  ".pylintrc",
  ".pylintrc.toml",
  "pyproject.toml",
  "setup.cfg",
  "tox.ini",
];

/** Whether a file of this name can hold Pylint's configuration. */
export function isConfigFile(path: string): boolean {
  return CONFIG_FILE_NAMES.includes(path.slice(path.lastIndexOf("/") + 1));
}

type Contents = Pick<SettingSource, "settings" | "notes">;

/** Undefined for a file that other tools share and that says nothing to Pylint. */
export function readConfigFile(path: string, bytes: Uint8Array, folder: string): SettingSource | undefined {
  const { text, isGuessed } = decodeFile(bytes);
  const contents = /\.toml$/i.test(path) ? readToml(path, text) : readIni(path, text);
  if (!contents) return undefined;
  const doubts = contents.settings
    .filter(({ value }) => isGuessed && /\P{ASCII}/u.test(String(value)))
    .map(({ name, value, line = 1 }): ConfigNote => {
      const message = `This file is not UTF-8, and \`${name}\` was read as \`${value}\`: save the file as UTF-8`;
      return { kind: "passed-over", path, line, name, message: message.replaceAll("\n", " ") };
    });
  return { path, folder, settings: contents.settings, notes: [...(contents.notes ?? []), ...doubts] };
}

function parseError(path: string, line: number, reason: string): ConfigNote {
  return { kind: "config-parse-error", path, line, name: "", message: reason };
}

function readIni(path: string, text: string): Contents | undefined {
  const isShared = /(?:^|[\\/])(?:setup\.cfg|tox\.ini)$/i.test(path);
  const isOurs = (section: string) => !isShared || /^pylint(?:\.|$)/.test(section);
  const { sections, entries, strays } = parseIni(text);
  if (isShared && !sections.some(isOurs)) return undefined;
  const reason = "This line is neither a `[section]` nor a `name = value`; indent it if it continues a value";
  return {
    settings: entries
      .filter(({ section }) => isOurs(section))
      .map(({ name, value, line }) => ({ name, value: value.replaceAll("%%", "%"), line })),
    notes: strays
      .filter(({ section }) => isOurs(section))
      .slice(0, 1)
      .map(({ line }) => parseError(path, line, reason)),
  };
}

function readToml(path: string, text: string): Contents | undefined {
  if (!/pylint/i.test(text)) return undefined;
  const { table, problem } = parseToml(text);
  const start = text.search(/tool"?[ \t]*\.[ \t]*"?pylint\b/i);
  if (problem) {
    const note = parseError(path, problem.line, `This is not valid TOML (${problem.reason}), so none of it is used`);
    return start < 0 ? undefined : { settings: [], notes: [note] };
  }
  const ours = valueAt(table, "tool", "pylint");
  if (ours === undefined) return undefined;

  const lineOf = lineFinder(text);
  const settings: Setting[] = [];
  const notes: ConfigNote[] = [];
  const refuse = (name: string, message: string) =>
    notes.push({ kind: "bad-configuration-section", path, line: lineOf(name), name, message });
  if (!isTable(ours)) refuse("pylint", "`tool.pylint` must be a table of options");
  for (const entry of isTable(ours) ? Object.entries(ours) : []) {
    for (const [name, value] of isTable(entry[1]) ? Object.entries(entry[1]) : [entry]) {
      if (isTable(value))
        refuse(name, `The table \`${name}\` lies too deep: move its options to \`tool.pylint.${entry[0]}\``);
      else settings.push({ name, value: rawValue(value), line: lineOf(name) });
    }
  }
  // The first versions of `pylint_per_file_ignores` had a table of their own.
  const ignores = valueAt(table, "tool", "pylint-per-file-ignores");
  if (isTable(ignores)) {
    settings.push({ name: "per-file-ignores", value: Object.entries(ignores).map((entry) => entry.join(":")) });
  }
  return { settings, notes };
}

function rawValue(value: unknown): RawValue {
  return Array.isArray(value) ? value.map(String) : String(value);
}

/** The TOML parser keeps no positions, so keys are looked up in the text of Pylint's tables. */
function lineFinder(text: string): (key: string) => number {
  const lines = new Map<string, number>();
  let isOurs = false;
  for (const [index, line] of text.split("\n").entries()) {
    const isHeader = line.trimStart().startsWith("[");
    if (isHeader) isOurs = /pylint/i.test(line);
    if (!isOurs && !/pylint/i.test(line)) continue;
    const key = line.split(/[=\]]/)[0]?.split(".").at(-1)?.replace(/["']/g, "").trim() ?? "";
    if (!lines.has(key)) lines.set(key, index + 1);
  }
  return (key) => lines.get(key) ?? 1;
}
