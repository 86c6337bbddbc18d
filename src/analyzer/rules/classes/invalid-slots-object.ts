import { onlyValue } from "../../inference/values/value-sets.js";
import { defineRule } from "../define-rule.js";
import { describeValue } from "../support/describe-value.js";
import { slotItems } from "./support/slots.js";
import { mayBe } from "./support/special-results.js";

export default defineRule({
  id: "E0236",
  name: "invalid-slots-object",
  reach: "project",
  rationale: "Python cannot create a class unless every item of its `__slots__` is a name.",
  message: (args: { what: string }) => `This slot is ${args.what}: list only attribute names in \`__slots__\``,
  visit: {
    ClassDef(node, context) {
      const { model } = context;
      for (const { item, name, place } of slotItems(node, context)) {
        const value = onlyValue(item.values());
        if (!value || (name !== "" && mayBe(model, value, "str")) || model.context.isErrorExpected(node, "TypeError"))
          continue;
        context.report(place, { what: name === "" ? "an empty string" : describeValue(model, value) });
      }
    },
  },
});
