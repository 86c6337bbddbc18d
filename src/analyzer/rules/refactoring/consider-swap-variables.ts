import type { Name, Statement } from "../../syntax/ast.js";
import { nextSibling, previousSibling } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { rewrite } from "../support/expression-edits.js";
import { mayBeReadByName } from "../support/fix-proofs/names.js";
import { onlyItem } from "./support/expressions.js";

interface Swap {
  readonly spare: Name;
  readonly left: string;
  readonly right: string;
  readonly end: number;
}

export default defineRule({
  id: "R1712",
  name: "consider-swap-variables",
  reach: "project",
  rationale: "Tuple assignment swaps two variables in one line, without a third.",
  message: ({ left, right }: { left: string; right: string }) =>
    `Swap without a spare variable: \`${left}, ${right} = ${right}, ${left}\``,
  fixSafety: "safe",
  visit: {
    Assign(node, context) {
      const { report, scopes } = context;
      const swap = swapAt(node);
      if (!swap) return;
      const previous = previousSibling(node);
      if (previous && (swapAt(previous) || swapAt(previousSibling(previous)))) return;
      const { spare, left, right, end } = swap;
      const variable = scopes.resolve(spare);
      const text = `${left}, ${right} = ${right}, ${left}`;
      const fix = variable?.references.length === 1 ? rewrite(node, { start: node.start, end }, text) : undefined;
      // Other files can read a spare variable of a module or class, and `del` needs it bound.
      const isUnsafe =
        variable?.scope.kind !== "function" || variable.bindings.length > 1 || mayBeReadByName(variable, context);
      report(node, { left, right }, { fix, isUnsafe });
    },
  },
});

function copyAt(node: Statement | undefined): { node: Statement; to: Name; from: string } | undefined {
  if (node?.kind !== "Assign" || node.value.kind !== "Name") return undefined;
  const to = onlyItem(node.targets);
  return to?.kind === "Name" ? { node, to, from: node.value.id } : undefined;
}

function swapAt(node: Statement | undefined): Swap | undefined {
  const first = copyAt(node);
  const second = first && copyAt(nextSibling(first.node));
  const third = second && copyAt(nextSibling(second.node));
  if (!third || second.to.id !== first.from || third.to.id !== second.from || third.from !== first.to.id)
    return undefined;
  return { spare: first.to, left: first.from, right: second.from, end: third.node.end };
}
