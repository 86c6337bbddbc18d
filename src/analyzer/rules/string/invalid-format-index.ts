import { defineRule } from "../define-rule.js";
import { type FailedLookup, visitFailedLookups } from "./support/field-lookups.js";

export default defineRule({
  id: "W1307",
  name: "invalid-format-index",
  reach: "project",
  rationale: "`format` raises an exception when a field reads an item that the value lacks.",
  message: ({ key, field }: FailedLookup) => `The value has no item \`${key}\`, which the field \`${field}\` reads`,
  visit: visitFailedLookups("item"),
});
