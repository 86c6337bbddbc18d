import { isKnown, type Values } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import { raisesDirectly, writtenTypes } from "./support/handlers.js";

export default defineRule({
  id: "W0718",
  name: "broad-exception-caught",
  reach: "project",
  rationale: "Catching a very general exception also hides the mistakes that nobody expected.",
  message: ({ name }: { name: string }) =>
    `Catching \`${name}\` also hides unexpected errors: name the exceptions that you expect, or raise again`,
  visit: {
    ExceptHandler(node, { model, options, report }) {
      if (!node.type || raisesDirectly(node)) return;
      for (const type of writtenTypes(node)) {
        const values = model.infer(type);
        for (const value of type === node.type ? values : preferred(values)) {
          if (value.kind === "class" && options["overgeneral-exceptions"].includes(value.qualifiedName)) {
            report(node.type, { name: value.name });
          }
        }
      }
    },
  },
});

/** Within a tuple Pylint passes over fallbacks, such as an `Exception` that stands in for a missing package's class. */
function preferred(values: Values): Values {
  return values.every(isKnown) ? values.slice(0, 1) : [];
}
