import { defineRule } from "../define-rule.js";
import { visitStrayEscapes } from "./support/stray-escapes.js";

export default defineRule({
  id: "W1401",
  name: "anomalous-backslash-in-string",
  reach: "statement",
  rationale: "Python keeps a backslash that starts no escape, but warns about it, and a later version will refuse it.",
  message: (args: { escape: string }) =>
    `\`${args.escape}\` is no escape sequence: make the string raw, or double the backslash`,
  fixSafety: "safe",
  visit: visitStrayEscapes((letter) => !"uUN".includes(letter)),
});
