import type { Model } from "../../inference/model.js";
import type { Expression } from "../../syntax/ast.js";
import { ownNodes } from "../../syntax/navigate.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { assignedExpression } from "../support/assigned-expression.js";
import { excerptOf } from "../support/excerpt.js";
import { namedValue, visitConditions } from "./support/conditions.js";

const FIXED_EXPRESSIONS = new Set(["Constant", "Tuple", "List", "Set", "Dict", "Lambda", "GeneratorExp"]);
const ALWAYS_TRUE = new Set(["module", "function", "method", "class", "property", "generator"]);

function makesGeneratorExpression(model: Model, node: Expression): boolean {
  const fn = node.kind === "Call" && node.func.kind === "Name" ? model.inferOne(node.func) : undefined;
  if (fn?.kind !== "function" || fn.node?.kind !== "FunctionDef" || fn.node.body.at(-1)?.kind !== "Return")
    return false;
  return !fn.node.isAsync && ownNodes(fn.node, "Return").every(({ value }) => value?.kind === "GeneratorExp");
}

export default defineRule({
  id: "W0125",
  name: "using-constant-test",
  reach: "project",
  rationale: "A condition that cannot change leaves one of its branches dead.",
  message: (args: { code: string }) =>
    `\`${args.code}\` has the same truth on every run: test what was meant, or remove the condition`,
  visit: visitConditions((test, { model, scopes, report }: ProjectContext<{ code: string }>) => {
    if (FIXED_EXPRESSIONS.has(test.kind) || ALWAYS_TRUE.has(namedValue(test, { model, scopes })?.kind ?? "")) {
      const isIndirect = makesGeneratorExpression(model, assignedExpression(scopes, test) ?? test);
      // Nobody writes `if False:` or `if 1:` by accident.
      const grade = test.kind === "Constant" && test.type !== "str" ? "advice" : undefined;
      report(isIndirect ? test.parent : test, { code: excerptOf(test) }, { grade });
    } else if (makesGeneratorExpression(model, test)) report(test.parent, { code: excerptOf(test) });
  }),
});
