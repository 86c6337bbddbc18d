import type { Edit } from "../../finding.js";
import type { Model } from "../../inference/model.js";
import { isKnown, type Value } from "../../inference/values/values.js";
import type { Expression } from "../../syntax/ast.js";
import { frameOf } from "../../syntax/navigate.js";
import { isNamed, isString } from "../../syntax/shapes.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { insert, replace, withParentheses } from "../support/edits.js";

export default defineRule({
  id: "E1902",
  name: "invalid-match-args-definition",
  reach: "project",
  rationale:
    "A positional class pattern fails with a `TypeError` when `__match_args__` is anything but a tuple of names.",
  message: () => "A class pattern cannot read this `__match_args__`: list the attributes' names in a tuple",
  // Other code may treat the value as the list or string that it was.
  fixSafety: "unsafe",
  visit: {
    Assign: ({ targets, value }, context) => check(targets, value, context),
    AnnAssign: ({ target, value }, context) => value && check([target], value, context),
  },
});

function check(targets: readonly Expression[], value: Expression, { model, report }: ProjectContext<void>): void {
  if (!targets.some((target) => isNamed(target, "__match_args__")) || frameOf(value).kind !== "ClassDef") return;
  if (model.infer(value).every((it) => isInvalid(it, model))) report(value, undefined, { fix: asTuple(value) });
}

/** Objects of other than builtin types are left alone, since they may be descriptors. */
function isInvalid(value: Value, model: Model): boolean {
  if (value.kind !== "sequence" || value.type !== "tuple") return isOtherBuiltin(value, "tuple", model);
  return (value.items ?? []).some((item) => item.values().every((name) => isOtherBuiltin(name, "str", model)));
}

function isOtherBuiltin(value: Value, wanted: string, model: Model): boolean {
  const type = isKnown(value) ? model.builtinTypeOf(value) : undefined;
  return type !== undefined && ![wanted, "object", "property", "classmethod", "staticmethod"].includes(type);
}

function asTuple(node: Expression): Edit[] | undefined {
  const { start, end, root } = node;
  if (isString(node) && /^\w+$/.test(node.value)) {
    const isBracketed = withParentheses(node).start < start;
    return isBracketed ? [insert(end, ",")] : [insert(start, "("), insert(end, ",)")];
  }
  if (node.kind !== "List" || !node.elts.every(isString)) return undefined;
  const needsComma = node.elts.length === 1 && root.tokens.text(root.tokens.indexAt(end) - 2) !== ",";
  return [replace({ start, end: start + 1 }, "("), replace({ start: end - 1, end }, needsComma ? ",)" : ")")];
}
