import type { Expression } from "../../syntax/ast.js";
import type { ProjectContext } from "../define-rule.js";
import { defineRule } from "../define-rule.js";
import { type Misuse, misuseOf, valueLacking } from "../support/protocol-use.js";

function check(node: Expression, isAsync: boolean, context: ProjectContext<Misuse>): void {
  const value = valueLacking(node, isAsync ? ["__aiter__"] : ["__iter__", "__getitem__"], context);
  if (value) context.report(node, misuseOf(node, value, context));
}

export default defineRule({
  id: "E1133",
  name: "not-an-iterable",
  reach: "project",
  rationale: "Looping over or unpacking an object that cannot be iterated raises `TypeError`.",
  message: ({ code, what }: Misuse) => `\`${code}\` is ${what}, which cannot be iterated`,
  visit: {
    For: (node, context) => check(node.iter, node.isAsync, context),
    Comprehension: (node, context) => check(node.iter, node.isAsync, context),
    YieldFrom({ value }, context) {
      // A generator that `types.coroutine` has marked may delegate to a coroutine.
      if (context.model.inferOne(value)?.kind !== "coroutine") check(value, false, context);
    },
    Starred(node, context) {
      if (node.parent.kind === "Call") check(node.value, false, context);
    },
  },
});
