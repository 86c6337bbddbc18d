import { defineRule } from "../define-rule.js";
import { callsTo } from "../support/selectors.js";
import { addKeyword } from "./support/add-keyword.js";
import { isCallTo, passedValues } from "./support/calls.js";

export default defineRule({
  id: "W1510",
  name: "subprocess-run-check",
  reach: "project",
  rationale: "`subprocess.run` ignores a failed command unless it is told to check.",
  message: () => "Pass `check=True` to raise when the command fails, or `check=False` to show that failure is fine",
  // It keeps the behaviour, but only the author knows whether that is the behaviour they want.
  fixSafety: "unsafe",
  visit: {
    only: callsTo("subprocess.run"),
    Call(node, { model, report }) {
      if (!isCallTo(node, model, "subprocess.run")) return;
      const check = passedValues(node, model, undefined, "check");
      if (check === "absent") report(node, undefined, { fix: addKeyword(node, "check=False") });
      else if (check === "hidden") report(node);
    },
  },
});
