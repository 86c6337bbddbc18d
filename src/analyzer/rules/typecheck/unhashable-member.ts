import type { Expression } from "../../syntax/ast.js";
import type { ProjectContext } from "../define-rule.js";
import { defineRule } from "../define-rule.js";
import { type Misuse, misuseOf, valueLacking } from "../support/protocol-use.js";

function check(member: Expression, at: Expression, context: ProjectContext<Misuse>): void {
  const value = member.kind === "Constant" ? undefined : valueLacking(member, ["__hash__"], context);
  if (value) context.report(at, misuseOf(member, value, context));
}

export default defineRule({
  id: "E1143",
  name: "unhashable-member",
  reach: "project",
  rationale: "Dict keys and set members must be hashable, or Python raises `TypeError`.",
  message: ({ code, what }: Misuse) =>
    `\`${code}\` is ${what}, which is unhashable and cannot be a key or a set member`,
  visit: {
    Dict({ entries }, context) {
      for (const { key } of entries) if (key) check(key, key, context);
    },
    Set({ elts }, context) {
      for (const element of elts) check(element, element, context);
    },
    Subscript({ value, slice }, context) {
      if (slice.kind !== "Slice" && value.kind === "Dict") check(slice, value, context);
    },
  },
});
