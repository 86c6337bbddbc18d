import { messagesNamed } from "../../config/messages/catalogue.js";
import { pragmasOf } from "../../config/pragmas/parse-pragmas.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "I0023",
  name: "use-symbolic-message-instead",
  reach: "module",
  rationale: "A symbol tells the reader what a pragma is about, and a number does not.",
  message: (args: { id: string; symbols: string }) =>
    `\`${args.id}\` says little to a reader: write \`${args.symbols}\``,
  fixSafety: "safe",
  visit: {
    Module(tree, { report }) {
      for (const { action, line, names } of pragmasOf(tree)) {
        for (const { text: id, start, end } of names) {
          const messages = /^[a-z]\d{4}$/i.test(id) ? messagesNamed(id) : [];
          if (messages.length === 0) continue;
          const symbols = messages.map(({ symbol }) => symbol).join(",");
          report(
            { line: action === "disable-next" ? line + 1 : line },
            { id, symbols },
            { fix: [{ start, end, text: symbols }] },
          );
        }
      }
    },
  },
});
