import { isKnown, isNoneValue, type Value } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import { addKeyword } from "./support/add-keyword.js";
import { passedValues } from "./support/calls.js";
import { OPEN_CALLS, openerOf } from "./support/open-calls.js";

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
      if (!opener || model.argumentsOf(node).hasUnknownPositional) return;
      const modes = opener.mode === undefined ? "absent" : passedValues(node, model, opener.mode, "mode");
      // Of several modes the first counts, such as a parameter's default.
      if (typeof modes !== "string" && !isTextMode(modes.find(isKnown))) return;
      const encoding = passedValues(node, model, opener.encoding, "encoding");
      if (typeof encoding !== "string" && !encoding.every(isNoneValue)) return;
      const isFixable =
        encoding === "absent" && (modes === "absent" || (modes !== "hidden" && modes.every(isTextMode)));
      report(node, { name: opener.name }, { fix: isFixable ? addKeyword(node, 'encoding="utf-8"') : undefined });
    },
  },
});

function isTextMode(mode: Value | undefined): boolean {
  return mode?.kind === "constant" && !(mode.type === "str" && mode.value.includes("b"));
}
