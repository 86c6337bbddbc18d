import { joinPath } from "../../project/paths.js";
import { PatternError } from "../patterns/translate.js";
import { PythonPattern } from "../python-pattern.js";
import { SettingTable } from "./setting-table.js";
import { emptySettings, type ToolFiles, type ToolSettings } from "./tool-settings.js";

export function readBlack(folder: string, files: ToolFiles): ToolSettings | undefined {
  const table = SettingTable.open(joinPath(folder, "pyproject.toml"), ["tool", "black"], files);
  if (!table) return undefined;
  return {
    ...emptySettings(folder),
    excludedExpressions: ["exclude", "extend-exclude", "force-exclude"].flatMap((key) => expression(table, key) ?? []),
    lineLength: table.number("line-length"),
  };
}

function expression(table: SettingTable, key: string): string | undefined {
  const text = table.text(key);
  if (!text) return undefined;
  try {
    // Black reads an expression of several lines in verbose mode.
    return new PythonPattern(text.includes("\n") ? `(?x)${text}` : text).validated().source;
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    table.passOver(key, `it is no regular expression (${error.message})`);
    return undefined;
  }
}
