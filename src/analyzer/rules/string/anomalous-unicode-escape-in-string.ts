import { defineRule } from "../define-rule.js";
import { visitStrayEscapes } from "./support/stray-escapes.js";

export default defineRule({
  id: "W1402",
  name: "anomalous-unicode-escape-in-string",
  reach: "statement",
  rationale: "Bytes have no Unicode escapes, so the backslash and the letters stay as they are written.",
  message: (args: { escape: string }) =>
    `\`${args.escape}\` is no escape in bytes: encode a string instead, or double the backslash`,
  // It keeps the bytes as they are, where the character was more likely meant.
  fixSafety: "unsafe",
  visit: visitStrayEscapes((letter) => "uUN".includes(letter)),
});
