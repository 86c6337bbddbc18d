import type { Value } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import { valuesOfAll } from "./support/dunder-all.js";

export default defineRule({
  id: "E0605",
  name: "invalid-all-format",
  reach: "project",
  rationale: "`from module import *` indexes `__all__`, so a set fails and a lone string is read letter by letter.",
  message: () => "`__all__` must be a list or tuple of names; a tuple of one needs its comma",
  visit: {
    Module(_, { scopes, model, report }) {
      const value = valuesOfAll(scopes, "assignment").at(-1);
      if (!value || value.kind === "List" || value.kind === "Tuple") return;
      if (model.infer(value).every(isNoSequence)) report(value);
    },
  },
});

function isNoSequence(value: Value): boolean {
  if (value.kind === "sequence") return value.type === "set" || value.type === "frozenset";
  return value.kind === "constant" || value.kind === "dict" || value.kind === "generator";
}
