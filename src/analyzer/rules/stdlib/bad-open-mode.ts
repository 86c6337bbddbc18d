import type { ConstantValue } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import { modesOf, OPEN_CALLS, openerOf } from "./support/open-calls.js";

export default defineRule({
  id: "W1501",
  name: "bad-open-mode",
  reach: "project",
  rationale: "`open` raises an error on a mode that it does not know.",
  message: ({ mode }: { mode: string }) =>
    `\`${mode}\` is no file mode: use one of \`r\`, \`w\`, \`a\` or \`x\`, and add \`+\` and \`b\` as needed`,
  visit: {
    only: OPEN_CALLS,
    Call(node, { model, report }) {
      const opener = openerOf(node, model);
      const modes = opener && modesOf(node, opener, model);
      const mode = modes?.[0];
      if (!mode || modes.some(isValid)) return;
      report(node, { mode: mode.value === undefined ? mode.type : JSON.stringify(mode.value) });
    },
  },
});

function isValid(mode: ConstantValue): boolean {
  if (mode.type !== "str") return false;
  const letters = new Set(mode.value);
  if (letters.size !== mode.value.length || /[^rwaxbtU+]/.test(mode.value)) return false;
  // `U`, which Python took until 3.10, implies reading.
  if (letters.has("U")) letters.add("r");
  return [..."rwax"].filter((letter) => letters.has(letter)).length === 1 && !(letters.has("b") && letters.has("t"));
}
