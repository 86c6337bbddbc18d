import { defineRule } from "../define-rule.js";
import { findCharacter } from "./support/control-characters.js";

export default defineRule({
  id: "E2514",
  name: "invalid-character-nul",
  reach: "module",
  rationale: "Python refuses a file with a null character, and many tools take it for binary.",
  message: () => "The line holds a raw null character: remove it, or write `\\0` in a string",
  runsWithoutTree: true,
  visit: findCharacter("\0", "\\0"),
});
