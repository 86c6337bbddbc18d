import type { Statement } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";

/** `a = b` for a block that is nothing but `a = b = value`. */
function assignedNames([only, second]: readonly Statement[]): string | undefined {
  if (only?.kind !== "Assign" || second) return undefined;
  const names = only.targets.flatMap((target) => (target.kind === "Name" ? target.id : []));
  return names.length === only.targets.length ? names.join(" = ") : undefined;
}

export default defineRule({
  id: "W0160",
  name: "consider-ternary-expression",
  reach: "module",
  rationale: "When both branches only assign the same name, one conditional expression says so in one statement.",
  message: (args: { name: string }) =>
    `Both branches only assign \`${args.name}\`: write \`${args.name} = ... if ... else ...\``,
  visit: {
    If(node, { report }) {
      const name = node.parent.kind === "If" ? undefined : assignedNames(node.body);
      if (name !== undefined && name === assignedNames(node.orelse)) report(node, { name });
    },
  },
});
