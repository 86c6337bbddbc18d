// List comprehensions that are built only to be handed to a builtin.
import type { Edit } from "../../../finding.js";
import type { Scopes } from "../../../scopes/scope.js";
import type { Call, ListComp, NodeKind } from "../../../syntax/ast.js";
import { contains, descendants } from "../../../syntax/navigate.js";
import { allEdits, rewrite } from "../../support/expression-edits.js";

export interface ListArgument {
  readonly builtin: string;
  readonly list: ListComp;
}

export function listArgumentOf(call: Call, builtins: readonly string[], scopes: Scopes): ListArgument | undefined {
  const [list] = call.args;
  if (list?.kind !== "ListComp" || call.args.length > 1) return undefined;
  const builtin = builtins.find((name) => scopes.isBuiltin(call.func, name));
  return builtin === undefined ? undefined : { builtin, list };
}

/** Whether a node of that kind runs for each item. The first iterable runs once, before them. */
function runsPerItem(list: ListComp, kind: NodeKind): boolean {
  const [first] = list.generators;
  return descendants(list, kind).some((node) => !first || !contains(first.iter, node));
}

/** As a generator it would be an asynchronous one, which no builtin can consume. */
export function isAsynchronous(list: ListComp): boolean {
  return list.generators.some(({ isAsync }) => isAsync) || runsPerItem(list, "Await");
}

/** Replaces the brackets of the call and of its list together, from `start` on. */
export function mergeBrackets(
  call: Call,
  list: ListComp,
  start: number,
  opening: string,
  closing: string,
): Edit[][] | undefined {
  const before = rewrite(call, { start, end: list.start + 1 }, opening);
  const after = rewrite(call, { start: list.end - 1, end: call.end }, closing);
  return before && after && call.keywords.length === 0 && isOnlyContent(call, list) ? [before, after] : undefined;
}

/** The brackets open on one line, so the comprehension's own indentation still fits. */
function isOnlyContent(call: Call, list: ListComp): boolean {
  return call.line === list.line || call.root.source.lineAt(list.end) === list.line;
}

export function asGenerator(call: Call, list: ListComp): Edit[] | undefined {
  const { tokens } = call.root;
  const opening = tokens.start(tokens.partner(tokens.indexAt(call.end - 1)));
  const merged = mergeBrackets(call, list, opening, "(", ")");
  if (merged) return merged.flat();
  return allEdits([
    rewrite(call, { start: list.start, end: list.start + 1 }, "("),
    rewrite(call, { start: list.end - 1, end: list.end }, ")"),
  ]);
}
