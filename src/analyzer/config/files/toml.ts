import { parse, TomlError } from "smol-toml";

export type Table = Readonly<Record<string, unknown>>;

export type TomlFile =
  | { readonly table: Table; readonly problem?: undefined }
  | { readonly table?: undefined; readonly problem: { readonly line: number; readonly reason: string } };

export function parseToml(text: string): TomlFile {
  try {
    return { table: parse(text, { integersAsBigInt: "asNeeded" }) };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.replace(/^Invalid TOML document: /, "").replace(/\n.*/s, "");
    return { problem: { line: error.line, reason } };
  }
}

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** The value under a chain of lower-case keys, in whatever letter case they were written. */
export function valueAt(table: unknown, ...keys: string[]): unknown {
  let value = table;
  for (const key of keys) {
    if (!isTable(value)) return undefined;
    value = Object.entries(value).find(([name]) => name.toLowerCase() === key)?.[1];
  }
  return value;
}
