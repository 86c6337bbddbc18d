import type { Mistake } from "../../inference/libraries/library.js";
import { defineRule, type ProjectContext } from "../define-rule.js";

type Args = { owner: string; name: string; isIgnored: boolean };

function reportAll(mistakes: readonly Mistake[], { report }: ProjectContext<Args>): void {
  for (const mistake of mistakes) {
    if (mistake.kind !== "unknown-field") continue;
    const { at, owner, name, outcome, isCertain } = mistake;
    report(at, { owner, name, isIgnored: outcome === "ignored" }, { grade: isCertain ? "certain" : undefined });
  }
}

export default defineRule({
  id: "E6863",
  name: "unknown-model-field",
  reach: "project",
  rationale: "A query, constructor or validator that names a field which its model lacks fails, or drops the value.",
  message: ({ owner, name, isIgnored }: Args) =>
    `\`${owner}\` has no field \`${name}\`${isIgnored ? ", so the value is dropped" : ""}: correct the name, or add the field`,
  visit: {
    Call(node, context) {
      if (node.args.length + node.keywords.length > 0)
        reportAll(context.model.context.libraries.mistakesInCall(node), context);
    },
    FunctionDef(node, context) {
      if (node.decorators.length > 0) reportAll(context.model.context.libraries.mistakesInFunction(node), context);
    },
  },
});
