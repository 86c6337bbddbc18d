import { isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { insert, replace } from "../support/edits.js";
import { callsNamed } from "../support/selectors.js";

export default defineRule({
  id: "E0119",
  name: "misplaced-format-function",
  reach: "module",
  rationale: "`print()` returns `None`, so calling `.format()` on its result raises an `AttributeError`.",
  message: () => "`.format()` is called on the result of `print()`: move it inside the brackets",
  fixSafety: "unsafe",
  visit: {
    only: callsNamed("format"),
    Call(node, { scopes, source, report }) {
      const { func } = node;
      if (func.kind !== "Attribute" || func.attr !== "format" || func.value.kind !== "Call") return;
      const printing = func.value;
      if (!scopes.isBuiltin(printing.func, "print")) return;
      const [template, another] = printing.args;
      const formatting = { start: printing.end, end: node.end };
      const canMove = isString(template) && !another && printing.start === node.start;
      const fix = canMove ? [insert(template.end, source.slice(formatting)), replace(formatting, "")] : undefined;
      report(node, undefined, { fix });
    },
  },
});
