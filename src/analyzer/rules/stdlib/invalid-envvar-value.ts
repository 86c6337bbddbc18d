import { defineRule } from "../define-rule.js";
import { callsTo } from "../support/selectors.js";
import { nonStringPassedToGetenv, typeNameOf } from "./support/getenv.js";

export default defineRule({
  id: "E1507",
  name: "invalid-envvar-value",
  reach: "project",
  rationale: "`os.getenv` raises `TypeError` unless the variable's name is a string.",
  message: ({ type }: { type: string }) => `\`os.getenv\` takes the variable's name as a \`str\`, not \`${type}\``,
  visit: {
    only: callsTo("os.getenv"),
    Call(node, { model, report }) {
      const key = nonStringPassedToGetenv(node, model, "key");
      if (key && !model.context.isErrorExpected(node, "TypeError")) report(node, { type: typeNameOf(key, model) });
    },
  },
});
