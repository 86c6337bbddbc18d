import type { Edit } from "../../finding.js";
import type { Node, Return } from "../../syntax/ast.js";
import { ancestorsOf, blockContains, ownNodes, previousSibling } from "../../syntax/navigate.js";
import { bodyAfterDocstring, isNone } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { removeStatement } from "../support/edits.js";

export default defineRule({
  id: "R1711",
  name: "useless-return",
  reach: "statement",
  rationale: "A function returns `None` when it reaches its end, so a last `return` without a value does nothing.",
  message: () => "The `return` at the end of this function does nothing: remove it",
  fixSafety: "safe",
  visit: {
    FunctionDef(node, { report }) {
      if (node.isAsync) return;
      const body = bodyAfterDocstring(node);
      const last = finalStatement(body.at(-1));
      // As the whole body, it is a placeholder like `pass`.
      if (last?.kind !== "Return" || last === body[0] || (last.value && !isNone(last.value))) return;
      if (ownNodes(node, "Return").length > 1) return;
      // Type checkers want the `return None` of a function that is declared to return something.
      report(node, undefined, { fix: removal(last), isUnsafe: node.returns !== undefined && !isNone(node.returns) });
    },
  },
});

function finalStatement(last: Node | undefined): Node | undefined {
  let node = last;
  for (;;) {
    if (node?.kind === "If") node = node.orelse.at(-1) ?? node.body.at(-1);
    else if (node?.kind === "Try") node = node.finalbody.at(-1) ?? node.orelse.at(-1) ?? node.handlers.at(-1);
    else if (node?.kind === "ExceptHandler") node = node.body.at(-1);
    else return node;
  }
}

function removal(node: Return): Edit[] | undefined {
  // In `finally`, a `return` discards the exception that is on its way out.
  const isInFinally = ancestorsOf(node).some((it) => it.kind === "Try" && blockContains(it.finalbody, node));
  if (isInFinally || !previousSibling(node)) return undefined;
  const { source, tokens } = node.root;
  const followsSemicolon = tokens.text(tokens.indexAt(node.start) - 1) === ";";
  if (followsSemicolon || source.lineText(node.line).trim() !== source.slice(node)) return removeStatement(node);
  // The blank lines that set it apart go with it.
  let above = node.line - 1;
  while (above > 1 && source.lineText(above).trim() === "") above--;
  return [{ start: source.lineEnd(above), end: source.lineEnd(node.line), text: "" }];
}
