import { defineRule } from "../define-rule.js";
import { findCharacter } from "./support/control-characters.js";

export default defineRule({
  id: "E2515",
  name: "invalid-character-zero-width-space",
  reach: "module",
  rationale: "A zero-width space is invisible, so two strings that look the same can differ.",
  message: () => "The line holds a raw zero-width space: remove it, or write `\\u200b` in a string",
  fixSafety: "safe",
  visit: findCharacter("\u200b", "\\u200b"),
});
