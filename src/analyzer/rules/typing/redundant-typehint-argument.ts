import type { Expression } from "../../syntax/ast.js";
import { textOf } from "../../syntax/navigate.js";
import { isNamed, isNone } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { typeArguments } from "./support/typing-names.js";

/** Those of `Union[a, b]` or `a | b`, from the left. */
function membersOf(annotation: Expression): readonly Expression[] {
  if (annotation.kind === "Subscript") return isNamed(annotation.value, "Union") ? typeArguments(annotation.slice) : [];
  const members: Expression[] = [];
  let rest: Expression = annotation;
  for (; rest.kind === "BinOp" && rest.op === "|"; rest = rest.left) members.push(rest.right);
  return [rest, ...members.reverse()];
}

export default defineRule({
  id: "R6006",
  name: "redundant-typehint-argument",
  reach: "statement",
  rationale: "A type that a union names twice adds nothing, and often stands where another was meant.",
  message: (args: { type: string }) => `This union already has \`${args.type}\`: remove one`,
  visit: {
    AnnAssign({ annotation }, { report }) {
      if (annotation.kind === "Subscript" && isNamed(annotation.value, "Optional") && isNone(annotation.slice)) {
        report(annotation, { type: "None" });
      }
      const seen = new Set<string>();
      for (const member of membersOf(annotation)) {
        if (seen.has(textOf(member))) report(annotation, { type: excerptOf(member) });
        seen.add(textOf(member));
      }
    },
  },
});
