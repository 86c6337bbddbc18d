import type { Expression, For, If, Statement } from "../../syntax/ast.js";
import { nextSibling, previousSibling } from "../../syntax/navigate.js";
import { isNamed } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";

function booleanOf(node: Expression | undefined): boolean | undefined {
  return node?.kind === "Constant" && node.type === "bool" ? node.value : undefined;
}

function returnedBoolean(statement: Statement | undefined): boolean | undefined {
  return statement?.kind === "Return" ? booleanOf(statement.value) : undefined;
}

/** For `found = True`. */
function flagSetBy(statement: Statement | undefined): { name: string; value: boolean } | undefined {
  if (statement?.kind !== "Assign" || statement.targets.length !== 1) return undefined;
  const [target] = statement.targets;
  const value = booleanOf(statement.value);
  return target?.kind === "Name" && value !== undefined ? { name: target.id, value } : undefined;
}

/** What the function answers when an item passes the test, if it only returns or sets a flag that is returned. */
function answerOnMatch(loop: For, { body: [first, second, third] }: If): boolean | undefined {
  const after = nextSibling(loop);
  if (after?.kind !== "Return") return undefined;
  if (first?.kind === "Return")
    return second || returnedBoolean(after) === undefined ? undefined : returnedBoolean(first);
  const flag = flagSetBy(first);
  if (!flag || third || (second && second.kind !== "Break")) return undefined;
  return flagSetBy(previousSibling(loop))?.name === flag.name && isNamed(after.value, flag.name)
    ? flag.value
    : undefined;
}

export default defineRule({
  id: "C0501",
  name: "consider-using-any-or-all",
  reach: "module",
  rationale: "`any` and `all` say in one word what a loop that only looks for a match leaves the reader to work out.",
  message: (args: { call: string }) => `This loop only looks for a match: return \`${args.call}(...)\``,
  visit: {
    For(node, { report }) {
      const [check, second] = node.body;
      if (node.isAsync || check?.kind !== "If" || second || check.orelse.length > 0) return;
      const answer = answerOnMatch(node, check);
      if (answer === undefined) return;
      const isNegated = check.test.kind === "UnaryOp" && check.test.op === "not";
      report(node, { call: `${answer === isNegated ? "not " : ""}${isNegated ? "all" : "any"}` });
    },
  },
});
