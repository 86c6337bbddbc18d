import { isTable, parseToml, type Table, valueAt } from "../files/toml.js";
import type { ToolFiles } from "./tool-settings.js";

/** A table of another tool's settings. A value of the wrong kind costs a note, and counts as absent. */
export class SettingTable {
  constructor(
    private readonly values: Table,
    readonly path: string,
    private readonly files: ToolFiles,
  ) {}

  /** The table at `keys` of a TOML file. Undefined when the file has none, or cannot be read. */
  static open(path: string, keys: readonly string[], files: ToolFiles): SettingTable | undefined {
    const text = files.text(path);
    if (text === undefined || !text.includes(keys.at(-1) ?? "")) return undefined;
    const { table, problem } = parseToml(text);
    if (problem && text.includes(keys.join("."))) {
      const message = `\`${keys.join(".") || path}\` is passed over: the file is not valid TOML (${problem.reason})`;
      files.note({ path, line: problem.line, message });
    }
    const values = valueAt(table, ...keys);
    return isTable(values) ? new SettingTable(values, path, files) : undefined;
  }

  get keys(): string[] {
    return Object.keys(this.values);
  }

  table(key: string): SettingTable | undefined {
    return this.#read(key, "a table", (value) =>
      isTable(value) ? new SettingTable(value, this.path, this.files) : undefined,
    );
  }

  text(key: string): string | undefined {
    return this.#read(key, "a string", (value) => (typeof value === "string" ? value : undefined));
  }

  number(key: string): number | undefined {
    return this.#read(key, "a whole number", (value) => (/^\d{1,6}$/.test(String(value)) ? Number(value) : undefined));
  }

  /** An INI file separates items with commas or white space. */
  list(key: string): string[] | undefined {
    return this.#read(key, "a list of strings", (value) => {
      if (typeof value === "string") return value.split(/[,\s]+/).filter(Boolean);
      return Array.isArray(value) && value.every((item) => typeof item === "string") ? value : undefined;
    });
  }

  passOver(key: string, reason: string): void {
    const lines = this.files.text(this.path)?.split("\n") ?? [];
    const index = lines.findIndex((line) =>
      line
        .replaceAll("_", "-")
        .replace(/^[\s"']+/, "")
        .startsWith(key),
    );
    this.files.note({ path: this.path, line: Math.max(index, 0) + 1, message: `\`${key}\` is passed over: ${reason}` });
  }

  #read<Value>(key: string, expected: string, convert: (value: unknown) => Value | undefined): Value | undefined {
    const spelling = [key, key.replaceAll("-", "_")].find((name) => Object.hasOwn(this.values, name));
    if (spelling === undefined) return undefined;
    const value = convert(this.values[spelling]);
    if (value === undefined) this.passOver(key, `it must be ${expected}`);
    return value;
  }
}
