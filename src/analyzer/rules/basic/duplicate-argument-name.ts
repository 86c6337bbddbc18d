import type { FunctionDef, Lambda } from "../../syntax/ast.js";
import { defineRule, type StatementContext } from "../define-rule.js";
import { repeatedItems } from "./support/constant-key.js";

function check({ parameters }: FunctionDef | Lambda, { report }: StatementContext<{ name: string }>): void {
  if (parameters.length < 2) return;
  for (const repeat of repeatedItems(parameters, ({ name }) => name)) report(repeat, { name: repeat.name });
}

export default defineRule({
  id: "E0108",
  name: "duplicate-argument-name",
  reach: "statement",
  rationale: "Python refuses to compile a function with two parameters of one name.",
  message: (args: { name: string }) => `There already is a parameter called \`${args.name}\`: rename one of them`,
  visit: {
    FunctionDef: check,
    Lambda: check,
  },
});
