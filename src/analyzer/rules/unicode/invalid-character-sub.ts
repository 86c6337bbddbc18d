import { defineRule } from "../define-rule.js";
import { findCharacter } from "./support/control-characters.js";

export default defineRule({
  id: "E2512",
  name: "invalid-character-sub",
  reach: "module",
  rationale: "Some Windows programs take Ctrl-Z for the end of the file, and show nothing of the code after it.",
  message: () => "The line holds a raw substitute character (Ctrl-Z): remove it, or write `\\x1a` in a string",
  fixSafety: "safe",
  visit: findCharacter("\x1a", "\\x1a"),
});
