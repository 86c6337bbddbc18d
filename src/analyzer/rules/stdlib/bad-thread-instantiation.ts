import { defineRule } from "../define-rule.js";
import { callsTo } from "../support/selectors.js";
import { isCallTo, passedValues } from "./support/calls.js";

export default defineRule({
  id: "W1506",
  name: "bad-thread-instantiation",
  reach: "project",
  rationale: "The first parameter of `Thread` is `group`, so a thread made without `target` runs nothing.",
  message: () => "This thread has nothing to run: pass the function as `target=`",
  visit: {
    only: callsTo("threading.Thread"),
    Call(node, { model, report }) {
      if (isCallTo(node, model, "threading.Thread") && passedValues(node, model, 1, "target") === "absent")
        report(node);
    },
  },
});
