import { argumentOf, isNone } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { callsTo } from "../support/selectors.js";
import { isCallTo } from "./support/calls.js";

export default defineRule({
  id: "W1509",
  name: "subprocess-popen-preexec-fn",
  reach: "project",
  rationale: "`preexec_fn` runs between fork and exec, where it can deadlock a program that has threads.",
  message: () =>
    "`preexec_fn` can deadlock the child: use `start_new_session`, `process_group`, `user` or `env` instead",
  visit: {
    only: callsTo("subprocess.Popen"),
    Call(node, { model, report }) {
      const hook = argumentOf(node, undefined, "preexec_fn");
      if (hook && !isNone(hook) && isCallTo(node, model, "subprocess.Popen")) report(node);
    },
  },
});
