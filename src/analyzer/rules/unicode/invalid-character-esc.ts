import { defineRule } from "../define-rule.js";
import { findCharacter } from "./support/control-characters.js";

export default defineRule({
  id: "E2513",
  name: "invalid-character-esc",
  reach: "module",
  rationale: "An escape character starts a terminal command, which can hide or rewrite the code around it on screen.",
  message: () => "The line holds a raw escape character: remove it, or write `\\x1b` in a string",
  fixSafety: "safe",
  visit: findCharacter("\x1b", "\\x1b"),
});
