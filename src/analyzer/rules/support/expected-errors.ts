import type { Expression, Node } from "../../syntax/ast.js";
import { blockContains, frameOf } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";

const EXPECTING_CALL = /^(?:suppress|raises|assert_?[Rr]aises\w*|failUnlessRaises)$/;

function names(type: Expression | undefined, exception: string): boolean {
  if (type?.kind === "Tuple") return type.elts.some((element) => names(element, exception));
  return type !== undefined && finalName(type) === exception;
}

/** Whether the code around `node` catches, suppresses or asserts the exception by name, and so means it to happen. */
export function isErrorExpected(node: Node, exception: string): boolean {
  const frame = frameOf(node);
  for (let outer = node.parent; outer !== frame && outer.kind !== "Module"; outer = outer.parent) {
    if (outer.kind === "Try" && blockContains(outer.body, node)) {
      if (outer.handlers.some(({ type }) => names(type, exception))) return true;
    } else if (outer.kind === "With" && blockContains(outer.body, node)) {
      if (outer.items.some(({ context }) => expects(context, exception))) return true;
    }
  }
  return frame.kind === "Lambda" && frame.parent.kind === "Call" && expects(frame.parent, exception);
}

/** Whether the author has told a type checker, by one of these codes, that the expression is meant as it stands. */
export function isVouchedFor(node: Expression, ...codes: string[]): boolean {
  const { source } = node.root;
  return [node.line, source.lineAt(node.end)].some((line) =>
    /#.*?ignore\[([\w\s,-]*)/
      .exec(source.lineText(line))?.[1]
      ?.split(/[\s,]+/)
      .some((code) => codes.includes(code)),
  );
}

function expects(call: Expression, exception: string): boolean {
  if (call.kind !== "Call" || !EXPECTING_CALL.test(finalName(call.func) ?? "")) return false;
  return call.args.some((type) => names(type, exception) || names(type, "Exception"));
}
