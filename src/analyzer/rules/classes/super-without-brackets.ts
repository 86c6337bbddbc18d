import { frameOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { insert } from "../support/edits.js";
import { classOfMethod } from "../support/inheritance.js";

export default defineRule({
  id: "W0245",
  name: "super-without-brackets",
  reach: "module",
  rationale: "Without a call, `super` is the builtin class itself and knows nothing of the parent's methods.",
  message: (args: { name: string }) => `\`super\` is not called here: write \`super().${args.name}\``,
  fixSafety: "unsafe",
  visit: {
    Attribute(node, { report, scopes }) {
      const { value, parent } = node;
      if (parent.kind !== "Call" || node.ctx !== "load" || !scopes.isBuiltin(value, "super")) return;
      const method = frameOf(node);
      if (method.kind !== "FunctionDef" || !classOfMethod(method)) return;
      report(value, { name: node.attr }, { fix: method.parameters.length > 0 ? [insert(value.end, "()")] : undefined });
    },
  },
});
