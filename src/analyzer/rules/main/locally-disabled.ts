import { messagesNamed } from "../../config/messages/catalogue.js";
import { pragmasOf } from "../../config/pragmas/parse-pragmas.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "I0011",
  name: "locally-disabled",
  reach: "module",
  rationale: "It shows where the code departs from the project's configuration.",
  message: (args: { symbol: string }) => `A pragma switches off \`${args.symbol}\` here`,
  visit: {
    Module(tree, { report }) {
      for (const { action, line, names } of pragmasOf(tree)) {
        if (action !== "disable" && action !== "disable-next") continue;
        for (const { symbol } of names.flatMap(({ text }) => messagesNamed(text))) {
          if (symbol !== "locally-disabled") report({ line: action === "disable" ? line : line + 1 }, { symbol });
        }
      }
    },
  },
});
