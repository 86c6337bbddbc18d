import type { KnownValue } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import type { Context } from "./support/context.js";
import { type BadResult, checkResultOf } from "./support/special-results.js";

function mayBeIterator(value: KnownValue, context: Context): boolean {
  if (context.model.supports(value, "__next__") !== false) return true;
  return value.kind === "instance" && value.origin === "open" && context.model.subclassDefines(value.cls, "__next__");
}

export default defineRule({
  id: "E0301",
  name: "non-iterator-returned",
  reach: "project",
  rationale: "A loop raises `TypeError` unless `__iter__` gives it an object with `__next__`.",
  message: (args: BadResult) =>
    `\`__iter__\` returns ${args.what}, which has no \`__next__\`: return an iterator, or yield the items`,
  visit: checkResultOf("__iter__", mayBeIterator),
});
