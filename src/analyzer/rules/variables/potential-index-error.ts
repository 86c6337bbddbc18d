import { settledItems } from "../../inference/values/containers.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E0643",
  name: "potential-index-error",
  reach: "project",
  rationale: "An index past the end of a list or tuple raises `IndexError`.",
  message: ({ index, length }: { index: number; length: number }) =>
    `Index ${index} is out of range for a sequence of length ${length}`,
  visit: {
    Subscript(node, { model, report }) {
      const { value, slice } = node;
      if (value.kind !== "List" && value.kind !== "Tuple") return;
      const constant = model.constantOf(slice);
      if (constant?.type !== "int" && constant?.type !== "bool") return;
      const index = Number(constant.value);
      let length = 0;
      for (const element of value.elts) {
        const count = element.kind === "Starred" ? settledItems(model.infer(element.value))?.length : 1;
        if (count === undefined) return;
        length += count;
      }
      if ((index >= length || index < -length) && !model.context.isErrorExpected(node, "IndexError"))
        report(node, { index, length });
    },
  },
});
