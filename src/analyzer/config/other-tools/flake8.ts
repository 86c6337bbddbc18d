import { joinPath } from "../../project/paths.js";
import { parseIni } from "../files/ini.js";
import { SettingTable } from "./setting-table.js";
import { emptySettings, type PerFileIgnore, type ToolFiles, type ToolSettings } from "./tool-settings.js";

/** In Flake8's order of preference. */
const FILE_NAMES = ["setup.cfg", "tox.ini", ".flake8"];

export function readFlake8(folder: string, files: ToolFiles): ToolSettings | undefined {
  const table =
    FILE_NAMES.map((name) => openIni(joinPath(folder, name), files)).find(Boolean) ??
    // Several plugins teach Flake8 to look here.
    SettingTable.open(joinPath(folder, "pyproject.toml"), ["tool", "flake8"], files);
  if (!table) return undefined;
  const lists = (...keys: string[]) => keys.flatMap((key) => table.list(key) ?? []);
  return {
    ...emptySettings(folder),
    excludedPaths: lists("exclude", "extend-exclude").map((glob) => ({ folder, glob })),
    choices: [
      { startsAfresh: true, selected: lists("select", "extend-select"), ignored: lists("ignore", "extend-ignore") },
    ],
    perFileIgnores: perFileIgnores(lists("per-file-ignores").join(" "), folder),
    lineLength: table.number("max-line-length"),
    builtins: lists("builtins"),
  };
}

function openIni(path: string, files: ToolFiles): SettingTable | undefined {
  const text = files.text(path);
  if (!text || !/flake8\s*\]/i.test(text)) return undefined;
  const { sections, entries, strays } = parseIni(text);
  if (!sections.includes("flake8")) return undefined;
  const stray = strays.find(({ section }) => section === "flake8");
  if (stray) files.note({ path, line: stray.line, message: "This line is passed over: it is no `name = value`" });
  const values = entries.flatMap(({ section, name, value }) =>
    section === "flake8" ? [[name.toLowerCase(), value]] : [],
  );
  return new SettingTable(Object.fromEntries(values), path, files);
}

/** `a.py b/*.py: F401,E501 c.py: E1` gives two codes to two globs, and then one to a third. */
function perFileIgnores(text: string, folder: string): PerFileIgnore[] {
  const found: PerFileIgnore[] = [];
  let ignored: string[] = [];
  let isAfterColon = false;
  for (const word of text.match(/:|[^\s,:]+/g) ?? []) {
    if (word === ":") isAfterColon = true;
    else if (isAfterColon && /^[A-Z]+\d*$/.test(word)) ignored.push(word);
    else {
      if (isAfterColon) ignored = [];
      isAfterColon = false;
      found.push({ folder, glob: word, ignored });
    }
  }
  return found;
}
