import { messageNamed } from "../config/messages/catalogue.js";
import { usualGrade } from "../config/messages/grades.js";
import type { Finding, Fix } from "../finding.js";
import type { SourceModule } from "../project/module.js";
import type { Extras, Location, MessageArguments, Rule } from "../rules/define-rule.js";
import type { SourceText, Span } from "../source/source-text.js";
import type { Module, Node } from "../syntax/ast.js";
import { allOfKind } from "../syntax/navigate.js";
import { withoutInstalledPlaces } from "./installed-places.js";

type Position = Pick<Finding, "line" | "column" | "endLine" | "endColumn">;

function spanOf(at: Node | Span): Span {
  return "nameSpan" in at ? { start: at.start, end: at.nameSpan.end } : at;
}

function isModule(at: Location): at is Module {
  return "kind" in at && at.kind === "Module";
}

export function lineOf(at: Location, source: SourceText): number {
  if (isModule(at)) return 1;
  return "line" in at ? at.line : source.lineAt(at.start);
}

function positionOf(at: Location, source: SourceText): Position {
  const line = lineOf(at, source);
  if (isModule(at)) return { line, column: 0, endLine: undefined, endColumn: undefined };
  if (!("start" in at)) return { line, column: at.column ?? 0, endLine: undefined, endColumn: undefined };
  const { start, end } = spanOf(at);
  return { line, column: source.columnAt(start), endLine: source.lineAt(end), endColumn: source.columnAt(end) };
}

function lastStartingBy<Definition extends Node>(definitions: readonly Definition[], offset: number) {
  let low = 0;
  for (let high = definitions.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((definitions[middle]?.start ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return definitions[low - 1];
}

function ownerOf(at: Location, tree: Module): string {
  if (isModule(at)) return "";
  const offset = "start" in at ? at.start : tree.source.lineEnd(at.line);
  const lastFunction = lastStartingBy(allOfKind(tree, "FunctionDef"), offset);
  const lastClass = lastStartingBy(allOfKind(tree, "ClassDef"), offset);
  let node: Node = ((lastFunction?.start ?? -1) > (lastClass?.start ?? -1) ? lastFunction : lastClass) ?? tree;
  let owner = "";
  for (; node.kind !== "Module"; node = node.parent) {
    // A place given as a line counts to the definition on that line, whatever comment follows it.
    const holds = "start" in at ? offset < node.end : tree.source.lineStart(at.line) < node.end;
    if ("nameSpan" in node && holds) owner = owner === "" ? node.name : `${node.name}.${owner}`;
  }
  return owner;
}

function fixOf(rule: Rule, extras: Extras | undefined): Fix | undefined {
  if (!rule.fixSafety || !extras?.fix?.length) return undefined;
  const edits = extras.fix.map(({ start, end, text }) => ({ start, end, text }));
  edits.sort((a, b) => a.start - b.start || a.end - b.end);
  if (edits.some((edit, index) => edit.start < (edits[index - 1]?.end ?? 0))) return undefined;
  return { safety: extras.isUnsafe ? "unsafe" : rule.fixSafety, edits };
}

export interface Report {
  readonly rule: Rule;
  readonly at: Location;
  readonly args: MessageArguments | undefined;
  readonly extras?: Extras | undefined;
}

export function buildFinding({ rule, at, args, extras }: Report, module: SourceModule): Finding {
  const { tree, parsed } = module.file;
  const { line, column, endLine, endColumn } = positionOf(at, parsed.source);
  const fix = fixOf(rule, extras);
  return withoutInstalledPlaces({
    id: rule.id,
    symbol: rule.name,
    message: extras?.hint ? `${rule.message(args)}: ${extras.hint}` : rule.message(args),
    path: module.path,
    line,
    column,
    endLine,
    endColumn,
    module: module.name,
    owner: ownerOf(at, tree),
    subject: args ? Object.values(args).filter((value) => typeof value === "string") : [],
    confidence: messageNamed(rule.name)?.confidence ?? "UNDEFINED",
    grade: extras?.grade ?? usualGrade(rule.name),
    ...(extras?.evidence?.length ? { evidence: extras.evidence } : undefined),
    ...(fix && { fix }),
    ...(extras?.related?.length ? { related: extras.related.map(({ path, line }) => ({ path, line })) } : undefined),
  });
}

/** A finding on a file that has no tree: a configuration file, or a source that could not be read. */
export function findingOnFile(rule: Rule, path: string, line: number, args: MessageArguments): Finding {
  return {
    id: rule.id,
    symbol: rule.name,
    message: rule.message(args),
    path,
    line,
    column: 0,
    endLine: undefined,
    endColumn: undefined,
    module: path,
    owner: "",
    subject: Object.values(args).filter((value) => typeof value === "string"),
    confidence: messageNamed(rule.name)?.confidence ?? "UNDEFINED",
    grade: usualGrade(rule.name),
  };
}

function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

export function compareFindings(a: Finding, b: Finding): number {
  return (
    compareText(a.path, b.path) ||
    a.line - b.line ||
    a.column - b.column ||
    compareText(a.id, b.id) ||
    compareText(a.message, b.message)
  );
}
