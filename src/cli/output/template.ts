import { resolve } from "node:path";
import { CATEGORY_NAMES, categoryOf } from "../../analyzer/config/messages/catalogue.js";
import type { Finding } from "../../analyzer/finding.js";
import { UsageError } from "../usage-error.js";
import { printable } from "./printable.js";

type Field = (finding: Finding, folder: string) => string | number;

const FIELDS = new Map<string, Field>([
  ["path", ({ path }) => path],
  ["abspath", ({ path }, folder) => resolve(folder, path)],
  ["line", ({ line }) => line],
  ["column", ({ column }) => column],
  ["end_line", ({ endLine }) => endLine ?? ""],
  ["end_column", ({ endColumn }) => endColumn ?? ""],
  ["module", ({ module }) => module],
  ["obj", ({ owner }) => owner],
  ["msg", ({ message }) => message],
  ["msg_id", ({ id }) => id],
  ["symbol", ({ symbol }) => symbol],
  ["C", ({ id }) => categoryOf(id)],
  ["category", ({ id }) => CATEGORY_NAMES[categoryOf(id)]],
  ["confidence", ({ confidence }) => confidence],
]);

const SPECIFICATION = /^(?:(.)?([<>^]))?(0)?(\d{0,3})(?:\.(\d+))?[ds]?$/;

function compileField(written: string): Field {
  const [name = "", specification = ""] = written.split(/:(.*)/s);
  const field = FIELDS.get(name.replace(/![rs]$/, ""));
  if (!field) throw new UsageError(`\`msg-template\` has no field \`${name}\`: use ${[...FIELDS.keys()].join(", ")}`);
  const parts = SPECIFICATION.exec(specification);
  if (!parts) throw new UsageError(`\`msg-template\` cannot format \`{${written}}\`: only width and alignment work`);
  const [, givenFill, align, zero, width, precision] = parts;
  const fill = givenFill ?? zero ?? " ";
  return (finding, folder) => {
    const value = field(finding, folder);
    const text = printable(String(value)).slice(0, precision === undefined ? undefined : Number(precision));
    if (align === "^") return text.padStart((Number(width) + text.length) >> 1, fill).padEnd(Number(width), fill);
    const isRight = align === ">" || (align === undefined && typeof value === "number");
    return isRight ? text.padStart(Number(width), fill) : text.padEnd(Number(width), fill);
  };
}

/** Compiles a format string in Python's `{name:width}` style. A mistake in it throws a `UsageError`. */
export function compileTemplate(template: string): (finding: Finding, folder: string) => string {
  const pieces = [...template.matchAll(/\{\{|\}\}|\{([^{}]*)\}|[^{}]+|./gs)].map(([piece, field]): Field => {
    if (field !== undefined) return compileField(field);
    const literal = piece === "{{" || piece === "}}" ? piece.charAt(0) : piece.split("\n").map(printable).join("\n");
    return () => literal;
  });
  return (finding, folder) => pieces.map((piece) => piece(finding, folder)).join("");
}
