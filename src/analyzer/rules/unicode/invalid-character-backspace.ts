import { defineRule } from "../define-rule.js";
import { findCharacter } from "./support/control-characters.js";

export default defineRule({
  id: "E2510",
  name: "invalid-character-backspace",
  reach: "module",
  rationale:
    "A backspace hides the character before it in a terminal, so the code that is shown is not the code that runs.",
  message: () => "The line holds a raw backspace: remove it, or write `\\b` in a string",
  fixSafety: "safe",
  visit: findCharacter("\b", "\\b"),
});
