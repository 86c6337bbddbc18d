import { defineRule } from "../define-rule.js";
import { callsTo } from "../support/selectors.js";

const NAMEDTUPLE = "collections.namedtuple";

export default defineRule({
  id: "R6105",
  name: "prefer-typing-namedtuple",
  reach: "project",
  rationale: "A `typing.NamedTuple` is written as a class, with a type for each field and room for a docstring.",
  message: () => "Declare this as a class that inherits from `typing.NamedTuple`",
  visit: {
    only: callsTo(NAMEDTUPLE),
    Call(node, { model, report }) {
      if (model.refersTo(node.func, NAMEDTUPLE)) report(node);
    },
  },
});
