import { defineRule } from "../define-rule.js";
import { type Misuse, misuseOf } from "../support/protocol-use.js";
import { indexesBuiltinSequence, nonIndexOf } from "./support/sequences.js";

export default defineRule({
  id: "E1126",
  name: "invalid-sequence-index",
  reach: "project",
  rationale: "Lists, tuples and strings raise `TypeError` on an index that is not an integer or a slice.",
  message: ({ code, what }: Misuse) =>
    `\`${code}\` is ${what}, but a sequence needs an integer or a slice as its index`,
  visit: {
    Subscript(node, context) {
      const { model } = context;
      if (node.slice.kind === "Slice" || !indexesBuiltinSequence(node, model)) return;
      const index = nonIndexOf(node.slice, model);
      // A memory view with several dimensions takes a tuple, and one with none an ellipsis.
      if (
        index &&
        model.builtinTypeOf(model.inferOne(node.value)) === "memoryview" &&
        model.builtinTypeOf(index) !== "str"
      )
        return;
      if (index && !model.isInstance(index, "builtins.slice") && !context.model.context.isOnlyForTypeCheckers(node))
        context.report(node, misuseOf(node.slice, index, context));
    },
  },
});
