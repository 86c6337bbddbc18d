import type { Expression, If, Name, Statement } from "../../syntax/ast.js";
import { endLineOf, nextSibling, previousSibling, textOf } from "../../syntax/navigate.js";
import { isNamed } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";

/** The `a` of `a`, `not a` and `a == b`. */
function testedName(test: Expression): Name | undefined {
  let subject = test;
  if (test.kind === "UnaryOp" && test.op === "not") subject = test.operand;
  else if (test.kind === "Compare" && test.comparisons.length === 1) subject = test.left;
  return subject.kind === "Name" ? subject : undefined;
}

function valueAssignedTo(name: string, statement: Statement | undefined): Expression | undefined {
  if (statement?.kind === "AnnAssign") return isNamed(statement.target, name) ? statement.value : undefined;
  if (statement?.kind !== "Assign" || statement.targets.length !== 1) return undefined;
  return isNamed(statement.targets[0], name) ? statement.value : undefined;
}

/** In `if a == 1: ... elif a == 2: ...` the tests are peers, and the first should not look different. */
function startsSeries(node: If, name: string): boolean {
  if (node.test.kind !== "Compare") return false;
  const next = node.orelse.length === 1 && node.orelse[0]?.kind === "If" ? node.orelse[0] : nextSibling(node);
  return next?.kind === "If" && isNamed(next.test.kind === "Compare" ? next.test.left : next.test, name);
}

export default defineRule({
  id: "R6103",
  name: "consider-using-assignment-expr",
  reach: "module",
  rationale: "A value that is assigned only to be tested on the next line can be assigned in the test.",
  message: (args: { header: string }) => `Assign in the test: \`${args.header}\``,
  visit: {
    If(node, { options, source, report }) {
      const name = testedName(node.test);
      const assignment = name && previousSibling(node);
      const value = name && valueAssignedTo(name.id, assignment);
      if (!name || !assignment || !value || assignment.line !== endLineOf(assignment)) return;
      if (startsSeries(node, name.id)) return;
      const [before, after] = [
        source.text.slice(node.test.start, name.start),
        source.text.slice(name.end, node.test.end),
      ];
      const written = value.kind === "Tuple" && !value.isParenthesized ? `(${textOf(value)})` : textOf(value);
      const header = `if ${before}(${name.id} := ${written})${after}:`.replace(/\s*\n\s*/g, " ");
      const limit = options["max-line-length-suggestions"] || options["max-line-length"];
      if (source.columnAt(node.start) + header.length <= limit) report(name, { header });
    },
  },
});
