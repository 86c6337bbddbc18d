import { defineRule } from "../define-rule.js";
import { isCallableInUnion, supportsBefore } from "./support/old-releases.js";
import { importedName } from "./support/typing-names.js";

export default defineRule({
  id: "E6005",
  name: "broken-collections-callable",
  reach: "project",
  rationale: "Python 3.9.0 and 3.9.1 raise `TypeError` on a `collections.abc.Callable` with parameters in a union.",
  message: () => "This `Callable` in a union raises before Python 3.9.2: use `typing.Callable`",
  visit: {
    Subscript({ value }, context) {
      if (!supportsBefore(context.options, 9, 2) || (value.kind !== "Name" && value.kind !== "Attribute")) return;
      const isAbstract = importedName(value, context.scopes) === "collections.abc.Callable";
      if (isAbstract && isCallableInUnion(value, context)) context.report(value);
    },
  },
});
