import { PatternError } from "./patterns/translate.js";
import { PythonPattern } from "./python-pattern.js";

/** An option as it was written. Only TOML and YAML have lists of their own. */
export type RawValue = string | readonly string[];

/** Its message completes "the option's value ...". */
export class OptionValueError extends Error {}

export interface OptionType<Value> {
  readonly initial: Value;
  readonly parse: (raw: RawValue) => Value;
  /** The way back, for a value that is more than text, numbers, patterns and lists of them. */
  write?(value: Value): RawValue;
  /** May stand on a command line without a value. */
  readonly isSwitch?: true;
}

export type PythonVersion = readonly [major: number, minor: number];

function textOf(raw: RawValue): string {
  return typeof raw === "string" ? raw : raw.join(",");
}

function unquoted(raw: RawValue): string {
  return textOf(raw).replace(/^(["'])(.*)\1$/s, "$2");
}

/** Users leave out commas at line ends and put comments behind items, and mean a list all the same. */
export function itemsOf(raw: RawValue): string[] {
  return textOf(raw)
    .split(/[,\n]/)
    .map((item) => item.trim().replace(/^["']|["']$/g, ""))
    .filter((item) => item !== "");
}

/** Commas inside `{1,3}`, a set or a group belong to the expression. */
function patternItemsOf(raw: RawValue): string[] {
  const items: string[] = [];
  for (const part of typeof raw === "string" ? [raw.replace(/^"([^"]*)"$|^'([^']*)'$/, "$1$2")] : raw) {
    let item = "";
    let depth = 0;
    for (const [piece] of `${part},`.matchAll(/\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\{\d*,\d*\}|./gs)) {
      if (piece === "(") depth++;
      else if (piece === ")") depth--;
      if (piece === "," && depth <= 0) {
        items.push(item);
        item = "";
      } else item += piece;
    }
    items.push(item.replace(/,$/, ""));
  }
  return items.map((item) => unquoted(item.trim())).filter((item) => item !== "");
}

function compiled(source: string): PythonPattern {
  try {
    return new PythonPattern(source).validated();
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    throw new OptionValueError(`is not a regular expression: ${error.message}`);
  }
}

export function text(initial = ""): OptionType<string> {
  return { initial, parse: unquoted };
}

export function integer(initial: number): OptionType<number> {
  return { initial, parse: (raw) => numberOf(raw, /^[-+]?\d+$/, "a whole number") };
}

export function decimal(initial: number): OptionType<number> {
  return { initial, parse: (raw) => numberOf(raw, /^[-+]?(\d+\.?\d*|\.\d+)$/, "a number") };
}

function numberOf(raw: RawValue, shape: RegExp, description: string): number {
  const written = unquoted(raw).trim();
  if (!shape.test(written)) throw new OptionValueError(`must be ${description}`);
  return Number(written);
}

export function yesNo(initial: boolean): OptionType<boolean> {
  const parse = (raw: RawValue) => {
    const answer = unquoted(raw).trim();
    if (/^(y|yes|true|on|1)$/i.test(answer)) return true;
    if (/^(n|no|false|off|0)$/i.test(answer)) return false;
    throw new OptionValueError("must be yes or no");
  };
  return { initial, parse };
}

export function toggle(): OptionType<boolean> {
  return { initial: false, parse: (raw) => raw === "" || yesNo(false).parse(raw), isSwitch: true };
}

export function choice<const Choice extends string>(
  choices: readonly Choice[],
  initial: NoInfer<Choice>,
): OptionType<Choice> {
  const parse = (raw: RawValue) => {
    const written = unquoted(raw).trim().toLowerCase();
    const chosen = choices.find((candidate) => candidate.toLowerCase() === written);
    if (chosen === undefined) throw new OptionValueError(`must be one of ${choices.filter(Boolean).join(", ")}`);
    return chosen;
  };
  return { initial, parse };
}

/** An empty list means all of them. */
export function choices<const Choice extends string>(
  all: readonly [Choice, ...Choice[]],
): OptionType<readonly Choice[]> {
  const parse = (raw: RawValue) => itemsOf(raw).map(choice(all, all[0]).parse);
  return { initial: all, parse: (raw) => (itemsOf(raw).length > 0 ? parse(raw) : all) };
}

export function list(...initial: string[]): OptionType<readonly string[]> {
  return { initial, parse: itemsOf };
}

export function pattern(initial: string): OptionType<PythonPattern> {
  return { initial: new PythonPattern(initial), parse: (raw) => compiled(unquoted(raw)) };
}

export function optionalPattern(): OptionType<PythonPattern | undefined> {
  return { initial: undefined, parse: (raw) => (unquoted(raw) === "" ? undefined : compiled(unquoted(raw))) };
}

export function patterns(...initial: string[]): OptionType<readonly PythonPattern[]> {
  return {
    initial: initial.map((source) => new PythonPattern(source)),
    parse: (raw) => patternItemsOf(raw).map(compiled),
  };
}

/** Like `patterns`, but white space separates too, and so may every line. */
export function memberPatterns(): OptionType<readonly PythonPattern[]> {
  const parse = (raw: RawValue) => patternItemsOf(raw).flatMap((item) => item.split(/\s+/));
  return { initial: [], parse: (raw) => parse(raw).map(unquoted).map(compiled) };
}

/** `\\` is a Windows separator in these, and the paths that they meet have `/`. */
export function pathPatterns(): OptionType<readonly PythonPattern[]> {
  return { initial: [], parse: (raw) => patternItemsOf(raw).map((item) => compiled(item.replaceAll("\\\\", "/"))) };
}

export function indentation(initial: string): OptionType<string> {
  const parse = (raw: RawValue) => {
    const unit = unquoted(raw).replaceAll("\\t", "\t");
    if (unit === "") throw new OptionValueError("must not be empty; put spaces between quotes");
    return unit;
  };
  return { initial, parse, write: (unit) => `'${unit.replaceAll("\t", "\\t")}'` };
}

const VERSION = /^(\d+)(?:[.,]\s*(\d+))?(?:[.,]\s*(\d+))?$/;

export function version(initial: PythonVersion): OptionType<PythonVersion> {
  const parse = (raw: RawValue): PythonVersion => {
    const found = VERSION.exec(unquoted(raw).trim());
    if (!found) throw new OptionValueError("must be a version such as 3.12");
    return [Number(found[1]), Number(found[2] ?? 0)];
  };
  return { initial, parse, write: (value) => value.join(".") };
}

/** The 2 of `3.9.2`, and 0 for `3.9`. */
export function patchOf(raw: RawValue): number {
  return Number(VERSION.exec(unquoted(raw).trim())?.[3] ?? 0);
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", "\\": "\\" };

/** Numbers and strings, as in `0, -1, __main__, '', \n`. */
export function literals(...initial: (string | number)[]): OptionType<readonly (string | number)[]> {
  const literalOf = (item: string) =>
    /^[-+]?\d+(\.\d*)?$/.test(item)
      ? Number(item)
      : unquoted(item).replace(/\\(.)/g, (written, letter: string) => ESCAPES[letter] ?? written);
  const items = (raw: RawValue) =>
    typeof raw === "string"
      ? raw
          .split(/[,\n]/)
          .map((item) => item.trim())
          .filter(Boolean)
      : raw;
  return {
    initial,
    parse: (raw) => items(raw).map(literalOf),
    write: (values) => values.map((value) => JSON.stringify(value).replace(/^"(.+)"$/, "$1")),
  };
}

export function compareVersions(a: PythonVersion, b: PythonVersion): number {
  return a[0] - b[0] || a[1] - b[1];
}
