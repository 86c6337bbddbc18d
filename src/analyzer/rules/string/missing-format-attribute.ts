import { defineRule } from "../define-rule.js";
import { type FailedLookup, visitFailedLookups } from "./support/field-lookups.js";

export default defineRule({
  id: "W1306",
  name: "missing-format-attribute",
  reach: "project",
  rationale: "`format` raises `AttributeError` when a field reads an attribute that the value lacks.",
  message: ({ key, field }: FailedLookup) =>
    `The value has no attribute \`${key}\`, which the field \`${field}\` reads`,
  visit: visitFailedLookups("attribute"),
});
