import { isNoneValue } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import { callsTo } from "../support/selectors.js";
import { nonStringPassedToGetenv, typeNameOf } from "./support/getenv.js";

export default defineRule({
  id: "W1508",
  name: "invalid-envvar-default",
  reach: "project",
  rationale: "A variable that is set is always a string, so another kind of default makes the result's type vary.",
  message: ({ type }: { type: string }) =>
    `The default is \`${type}\`, but a set variable is a \`str\`: give a string or \`None\`, and convert the result`,
  visit: {
    only: callsTo("os.getenv"),
    Call(node, { model, report }) {
      const fallback = nonStringPassedToGetenv(node, model, "default");
      if (fallback && !isNoneValue(fallback)) report(node, { type: typeNameOf(fallback, model) });
    },
  },
});
