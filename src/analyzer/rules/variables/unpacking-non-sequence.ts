import type { Model } from "../../inference/model.js";
import { isNoneValue } from "../../inference/values/values.js";
import type { Assign } from "../../syntax/ast.js";
import { textOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { unpackedValue } from "./support/unpacking.js";

export default defineRule({
  id: "E0633",
  name: "unpacking-non-sequence",
  reach: "project",
  rationale: "Only an iterable can be unpacked; anything else raises `TypeError`.",
  message: ({ value }: { value: string }) => `\`${value}\` is not iterable, so it cannot be unpacked`,
  visit: {
    Assign(node, { model, flow, report }) {
      const value = unpackedValue(node, model);
      if (!value || model.supports(value, "__iter__") !== false || model.supports(value, "__getitem__") !== false)
        return;
      if (value.kind === "instance" && value.origin === "open") return;
      if (isNoneValue(value) && mayBePlaceholder(node, model)) return;
      if (model.context.isErrorExpected(node, "TypeError") || !flow.isReachable(node, model.oracle)) return;
      report(node, { value: textOf(node.value).replace(/\(.*/s, "(...)") });
    },
  },
});

/** A `None` that an attribute holds, or that a method of `self` returns, is one that a subclass or caller replaces. */
function mayBePlaceholder({ value }: Assign, model: Model): boolean {
  if (value.kind === "Attribute") return true;
  return (
    value.kind === "Call" && value.func.kind === "Attribute" && model.methodOfReceiver(value.func.value) !== undefined
  );
}
