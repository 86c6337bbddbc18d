import type { Model } from "../../inference/model.js";
import { isDeclared, isKnown, type Value } from "../../inference/values/values.js";
import type { Expression } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { replaceWithPart } from "../support/expression-edits.js";
import { COLLECTIONS, hasExactType } from "../support/fix-proofs/exact-types.js";
import { isSurelyBuiltin } from "../support/fix-proofs/names.js";
import { classOfMethod } from "../support/inheritance.js";
import { callsNamed } from "../support/selectors.js";
import { isFromComprehension, onlyItem } from "./support/expressions.js";
import { isCondition, outermostBoolOp } from "./support/truth-tests.js";

const SEQUENCES = ["str", "tuple", "list", "set"];

export default defineRule({
  id: "C1802",
  name: "use-implicit-booleaness-not-len",
  reach: "project",
  rationale: "An empty sequence is false by itself, so its length need not be taken to test it.",
  message: (args: { items: string }) => `Test \`${args.items}\` itself, or compare its length with a number`,
  fixSafety: "safe",
  visit: {
    only: callsNamed("len"),
    Call(node, { report, model, scopes }) {
      const items = onlyItem(node.args);
      if (!items || !scopes.isBuiltin(node.func, "len")) return;
      const { parent } = node;
      const isNegated = parent.kind === "UnaryOp" && parent.op === "not";
      if (!isNegated && !(isCondition(outermostBoolOp(node), scopes) && isSequence(items, model))) return;
      // Arrays have a length and no truth.
      const isSafe = isSurelyBuiltin(node.func, scopes) && hasExactType(items, COLLECTIONS, { model, scopes });
      const fix = items.kind === "Starred" || items.kind === "GeneratorExp" ? undefined : replaceWithPart(node, items);
      report(isNegated ? parent : node, { items: excerptOf(items) }, { fix, isUnsafe: !isSafe });
    },
  },
});

/** `self.rest = self.rest[1:]` leaves the attribute unknown to the model, but not what it started as. */
function firstValueOf(node: Expression, model: Model): Value | undefined {
  const [first] = model.infer(node);
  if (first?.kind !== "unknown" || node.kind !== "Attribute") return first;
  const method = model.methodOfReceiver(node.value);
  const owner = method && classOfMethod(method);
  const start = owner && model.receiverStores(owner).get(node.attr)?.[0];
  return start?.parent.kind === "Assign" ? model.infer(start.parent.value)[0] : first;
}

/** Like Pylint, this goes by the first value, and sees a comprehension only where it is written in place. */
function isSequence(node: Expression, model: Model): boolean {
  if (node.kind === "ListComp" || node.kind === "SetComp" || node.kind === "DictComp") return true;
  const first = firstValueOf(node, model);
  if (!first || !isKnown(first) || isDeclared(first)) return false;
  if (isFromComprehension(first)) return false;
  if (model.isInstance(first, "builtins.range")) return true;
  return SEQUENCES.some((type) => model.isInstance(first, `builtins.${type}`)) && !model.supports(first, "__bool__");
}
