import { textOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { callsTo } from "../support/selectors.js";
import { isCallTo } from "./support/calls.js";

const BREAKPOINTS = ["builtins.breakpoint", "sys.breakpointhook", "sys.__breakpointhook__", "pdb.set_trace"];

export default defineRule({
  id: "W1515",
  name: "forgotten-debug-statement",
  reach: "project",
  rationale: "A breakpoint left in the code stops the program and waits for a person.",
  message: ({ name }: { name: string }) => `\`${name}()\` starts the debugger: remove it before merging`,
  visit: {
    only: callsTo(...BREAKPOINTS),
    Call(node, { model, report }) {
      if (isCallTo(node, model, ...BREAKPOINTS)) report(node, { name: textOf(node.func) });
    },
  },
});
