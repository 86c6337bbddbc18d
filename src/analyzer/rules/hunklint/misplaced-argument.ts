import { finalName } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";

type Args = { code: string; parameter: string; meant: string };

export default defineRule({
  id: "W6807",
  name: "misplaced-argument",
  reach: "project",
  rationale:
    "The function gets the value for another parameter than the one that it was meant for, and nothing raises.",
  message: ({ code, parameter, meant }: Args) =>
    `\`${code}\` goes to the parameter \`${parameter}\`: did you mean \`${meant}\`?`,
  visit: {
    Call(call, { model, report }) {
      for (const { node, parameter, slip } of model.faults.misplacedArguments(call)) {
        const code = excerptOf(node);
        report(node, {
          code,
          parameter,
          meant: slip === "keyword" ? `${finalName(node)}=${code}` : `${parameter}=${parameter}`,
        });
      }
    },
  },
});
