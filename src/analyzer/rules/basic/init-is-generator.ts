import { isGenerator } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { classOfMethod } from "../support/inheritance.js";
import { functionsNamed } from "../support/selectors.js";

export default defineRule({
  id: "E0100",
  name: "init-is-generator",
  reach: "module",
  rationale: "Python raises a `TypeError` when `__init__` gives back a generator.",
  message: () => "`__init__` cannot be a generator: move the `yield` to another method",
  visit: {
    only: functionsNamed("__init__"),
    FunctionDef(node, { report }) {
      // A decorator may run the generator itself.
      if (classOfMethod(node) && node.decorators.length === 0 && isGenerator(node)) report(node);
    },
  },
});
