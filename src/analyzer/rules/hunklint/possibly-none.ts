import { isNoneValue } from "../../inference/values/values.js";
import type { Expression } from "../../syntax/ast.js";
import { isDunder } from "../../syntax/shapes.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { placeOf } from "../support/evidence.js";
import { excerptOf } from "../support/excerpt.js";

type Args = { code: string; use: string; reason: string };

const ORDERING = new Set(["<", "<=", ">", ">="]);

function check(node: Expression, use: string, context: ProjectContext<Args>): void {
  const { model } = context;
  const found = model.faults.possibleNone(node);
  if (!found) return;
  // What can be nothing but `None` has one of Pylint's messages, except as the owner of an attribute.
  if (
    node.parent.kind !== "Attribute" &&
    node.parent.kind !== "Call" &&
    node.parent.kind !== "BinOp" &&
    model.infer(node).every(isNoneValue)
  )
    return;
  const evidence = [
    { ...placeOf(found.node, context), note: "The `None` comes from here" },
    ...(found.change === "removed the test"
      ? [{ ...placeOf(node, context), note: "Before this change, a test for `None` came first" }]
      : []),
  ];
  context.report(node, { code: excerptOf(node), use, reason: found.reason }, { evidence });
}

export default defineRule({
  id: "W6801",
  name: "possibly-none",
  reach: "project",
  rationale:
    "`None` has no attributes or items and takes part in no arithmetic, so this raises whenever the value is missing.",
  message: ({ code, use, reason }: Args) => `\`${code}\` is ${use} here, but may be \`None\`: ${reason}`,
  visit: {
    Attribute(node, context) {
      if (!isDunder(node.attr)) check(node.value, node.ctx === "load" ? "read from" : "written to", context);
    },
    Subscript: (node, context) => check(node.value, "indexed", context),
    Call(node, context) {
      if (!context.model.infer(node.func).every(isNoneValue)) check(node.func, "called", context);
      for (const argument of context.model.faults.argumentsRefusingNone(node))
        check(argument, `passed to \`${excerptOf(node.func)}\``, context);
    },
    For: (node, context) => check(node.iter, "iterated", context),
    Comprehension: (node, context) => check(node.iter, "iterated", context),
    Starred(node, context) {
      if (node.ctx === "load") check(node.value, "unpacked", context);
    },
    Keyword(node, context) {
      if (node.name === undefined) check(node.value, "unpacked", context);
    },
    Assign({ targets: [target], value }, context) {
      if (target?.kind === "Tuple" || target?.kind === "List") check(value, "unpacked", context);
    },
    WithItem: (node, context) => check(node.context, "entered", context),
    BinOp({ left, op, right }, context) {
      // `int | None` is a type, and `"%s" % None` a string.
      if (op === "|") return;
      check(left, `an operand of \`${op}\``, context);
      if (op !== "%") check(right, `an operand of \`${op}\``, context);
    },
    Compare({ left, comparisons: [first] }, context) {
      if (first?.op.endsWith("in")) check(first.right, "searched", context);
      else if (first && ORDERING.has(first.op))
        for (const side of [left, first.right]) check(side, `an operand of \`${first.op}\``, context);
    },
  },
});
