import { isNoneValue } from "../../inference/values.js";
import { defineRule } from "../define-rule.js";
import { addKeyword } from "./support/add-keyword.js";
import { passedValues } from "./support/calls.js";
import { modesOf, OPEN_CALLS, openerOf } from "./support/open-calls.js";

export default defineRule({
  id: "W1514",
  name: "unspecified-encoding",
  reach: "project",
  rationale: "Without an encoding, the same file reads differently from one machine to the next.",
  message: ({ name }: { name: string }) =>
    `\`${name}\` uses the machine's default encoding here: pass one, such as \`encoding="utf-8"\``,
  // Existing files may be in the machine's encoding.
  fixSafety: "unsafe",
  visit: {
    only: OPEN_CALLS,
    Call(node, { model, report }) {
      const opener = openerOf(node, model);
      const modes = opener && modesOf(node, opener, model);
      if (!modes || modes.some((mode) => mode.type === "str" && mode.value.includes("b"))) return;
      const encoding = passedValues(node, model, opener.encoding, "encoding");
      if (encoding === "absent") report(node, { name: opener.name }, { fix: addKeyword(node, 'encoding="utf-8"') });
      else if (encoding !== "hidden" && encoding.every(isNoneValue)) report(node, { name: opener.name });
    },
  },
});
