import type { ClassValue } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import { certainClasses } from "./support/handlers.js";

export default defineRule({
  id: "W0705",
  name: "duplicate-except",
  reach: "project",
  rationale: "Only the first `except` clause that names an exception ever gets it.",
  message: ({ name }: { name: string }) =>
    `An earlier clause already catches \`${name}\`: merge the two clauses, or name the exception that you meant`,
  visit: {
    Try({ handlers }, context) {
      if (handlers.length < 2) return;
      const caught = new Set<ClassValue>();
      for (const handler of handlers) {
        const classes = certainClasses(handler, context);
        for (const cls of classes)
          if (handler.type && caught.has(cls)) context.report(handler.type, { name: cls.name });
        for (const cls of classes) caught.add(cls);
      }
    },
  },
});
