import { textOf } from "../../syntax/navigate.js";
import { argumentOf, isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { typeVariablesDeclaredBy } from "./support/type-variables.js";

export default defineRule({
  id: "C0132",
  name: "typevar-name-mismatch",
  reach: "project",
  rationale: "Type checkers reject a type variable whose own name differs from the one it is assigned to.",
  message: (args: { name: string; given: string }) =>
    `The type variable \`${args.name}\` calls itself \`${args.given}\`: pass \`"${args.name}"\``,
  // The name shows in the variable's `__name__` and `repr`.
  fixSafety: "unsafe",
  visit: {
    Assign(node, { model, report }) {
      for (const { target, call } of typeVariablesDeclaredBy(model, node)) {
        const given = argumentOf(call, 0, "name");
        if (!isString(given) || given.value === target.id) continue;
        const quote = textOf(given).endsWith("'") ? "'" : '"';
        const edit = { start: given.start, end: given.end, text: quote + target.id + quote };
        report(
          target,
          { name: target.id, given: given.value },
          { fix: node.targets.length === 1 ? [edit] : undefined },
        );
      }
    },
  },
});
