import type { Call } from "../../syntax/ast.js";
import { descendants, frameOf, textOf } from "../../syntax/navigate.js";
import { isNamed, isPositional } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { checkedCall } from "../support/call-check.js";

/** Names such as `u` and `v` say nothing of a role, and code that calls both ways knows the order. */
function looksDeliberate(call: Call, passed: readonly string[], expected: readonly string[]): boolean {
  const isInOrder = ({ func, args }: Call) =>
    textOf(func) === textOf(call.func) && expected.every((name, index) => isNamed(args[index], name));
  return (
    passed.some((name, index) => name !== expected[index] && name.length <= MAX_BARE_NAME) ||
    descendants(frameOf(call), "Call").some(isInOrder)
  );
}

const MAX_BARE_NAME = 2;

export default defineRule({
  id: "W1114",
  name: "arguments-out-of-order",
  reach: "project",
  rationale: "Variables named after the parameters but passed in another order are almost always swapped by mistake.",
  message: ({ callee }: { callee: string }) =>
    `These arguments are named like the parameters of \`${callee}\` but come in another order: reorder them`,
  visit: {
    Call(node, context) {
      if (node.args.length < 2) return;
      const passed = node.args.flatMap((argument) => (argument.kind === "Name" ? [argument.id] : []));
      const callee = passed.length === node.args.length ? checkedCall(node, context)?.callee : undefined;
      if (!callee || callee.supplied.call || callee.fn.stub?.isNative) return;
      const expected = (callee.signatures[0] ?? [])
        .filter(isPositional)
        .slice(Number(callee.isBound))
        .slice(0, passed.length)
        .map(({ name }) => name);
      const isPermutation = expected.length === passed.length && expected.every((name) => passed.includes(name));
      if (isPermutation && expected.some((name, index) => name !== passed[index]))
        context.report(
          node,
          { callee: callee.name },
          { grade: looksDeliberate(node, passed, expected) ? "advice" : "likely" },
        );
    },
  },
});
