import type { Yield, YieldFrom } from "../../syntax/ast.js";
import { frameOf } from "../../syntax/navigate.js";
import { defineRule, type ModuleContext } from "../define-rule.js";

function check(node: Yield | YieldFrom, { report }: ModuleContext<void>): void {
  const { kind } = frameOf(node);
  if (kind === "Module" || kind === "ClassDef") report(node);
}

export default defineRule({
  id: "E0105",
  name: "yield-outside-function",
  reach: "module",
  rationale: "Python refuses to compile `yield` outside a function.",
  message: () => "`yield` is not inside a function: check its indentation",
  visit: {
    Yield: check,
    YieldFrom: check,
  },
});
