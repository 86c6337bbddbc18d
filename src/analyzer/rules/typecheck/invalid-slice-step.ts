import { defineRule } from "../define-rule.js";
import { indexesBuiltinSequence } from "./support/sequences.js";

export default defineRule({
  id: "E1144",
  name: "invalid-slice-step",
  reach: "project",
  rationale: "A slice with a step of zero raises `ValueError`.",
  message: () => "The step of a slice cannot be 0",
  visit: {
    Slice({ step, parent }, { model, report }) {
      if (!step || parent.kind !== "Subscript" || model.constantOf(step)?.value !== 0) return;
      if (indexesBuiltinSequence(parent, model) && !model.context.isErrorExpected(parent, "ValueError")) report(step);
    },
  },
});
