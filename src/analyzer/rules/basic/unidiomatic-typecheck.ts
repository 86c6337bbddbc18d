import type { Edit } from "../../finding.js";
import type { Model } from "../../inference/model.js";
import type { Compare, Expression } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { operandText, Precedence, replaceExpression } from "../support/expression-edits.js";
import { EQUALITY_OR_IDENTITY, firstComparison } from "./support/comparisons.js";

const LITERALS = new Set(["Constant", "JoinedStr", "List", "Dict", "Set"]);

/** `value` for `type(value)`. */
function typeArgument(model: Model, node: Expression): Expression | undefined {
  if (node.kind !== "Call" || node.args.length !== 1 || node.func.kind !== "Name") return undefined;
  return model.refersTo(node.func, "builtins.type") ? node.args[0] : undefined;
}

function asIsinstance(node: Compare, subject: Expression, type: Expression): Edit[] | undefined {
  if (node.comparisons.length > 1 || subject.kind === "Starred" || type.kind === "Constant") return undefined;
  const { op } = firstComparison(node);
  const call = `isinstance(${operandText(subject)}, ${operandText(type)})`;
  return op === "==" || op === "is"
    ? replaceExpression(node, call)
    : replaceExpression(node, `not ${call}`, Precedence.not);
}

export default defineRule({
  id: "C0123",
  name: "unidiomatic-typecheck",
  reach: "project",
  rationale: "A test on the exact type turns away subclasses, which should do wherever their parent does.",
  message: () => "Test the type with `isinstance()`, which accepts subclasses too",
  fixSafety: "unsafe",
  visit: {
    Compare(node, { model, report }) {
      const { left, op, right } = firstComparison(node);
      if (!EQUALITY_OR_IDENTITY.has(op)) return;
      const [call, type] = left.kind === "Name" ? [right, left] : [left, right];
      const subject = typeArgument(model, call);
      if (!subject) return;
      // Asking whether two values are of the very same type is deliberate.
      const sample = typeArgument(model, type);
      if (!sample || LITERALS.has(sample.kind)) report(node, undefined, { fix: asIsinstance(node, subject, type) });
    },
  },
});
