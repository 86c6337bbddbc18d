import { defineRule } from "../define-rule.js";
import { writtenTypes } from "./support/handlers.js";
import { isExcused } from "./support/non-exceptions.js";
import { describeUncatchable } from "./support/uncatchable.js";

export default defineRule({
  id: "E0712",
  name: "catching-non-exception",
  reach: "project",
  rationale: "An `except` clause that names anything but exception classes fails with a `TypeError` when it is needed.",
  message: ({ what }: { what: string }) =>
    `\`except\` takes an exception class or a flat tuple of them, and this is ${what}: name the exception classes`,
  visit: {
    ExceptHandler(node, context) {
      if (!node.type) return;
      for (const type of writtenTypes(node)) {
        const what = describeUncatchable(type, context);
        if (what && !isExcused(type, context.model)) context.report(node.type, { what });
      }
    },
  },
});
