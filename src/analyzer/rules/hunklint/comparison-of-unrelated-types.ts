import { claimOf } from "../../inference/values/values.js";
import { statementOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { describeValue } from "../support/describe-value.js";
import { claimEvidence } from "../support/evidence.js";
import { excerptOf } from "../support/excerpt.js";

type Args = { code: string; left: string; right: string; isMembership: boolean; outcome: string };

export default defineRule({
  id: "W6806",
  name: "comparison-of-unrelated-types",
  reach: "project",
  rationale: "Values of unrelated types are never equal, so the test always comes out the same and one branch is dead.",
  message: ({ code, left, right, isMembership, outcome }: Args) =>
    `\`${code}\` is always ${outcome}: it ${isMembership ? `looks for ${left} where each item is` : `compares ${left} with`} ${right}`,
  visit: {
    Compare(node, context) {
      const { model } = context;
      const [first, another] = node.comparisons;
      // An assertion that is false fails when it is first run, and one that is true says so on purpose.
      if (!first || another || statementOf(node).kind === "Assert") return;
      const found = model.faults.disjointOperands(node, node.left, first.op, first.right);
      if (!found) return;
      const [left = "", right = ""] = [found.left, found.right].map((value) => describeValue(model, value));
      const outcome = first.op === "==" || first.op === "in" ? "false" : "true";
      const evidence = [found.left, found.right].flatMap((value) => claimEvidence(claimOf(value), context));
      context.report(
        node,
        { code: excerptOf(node), left, right, isMembership: first.op.endsWith("in"), outcome },
        { evidence },
      );
    },
  },
});
