import { defineRule } from "../define-rule.js";
import { replace } from "../support/edits.js";
import { raisesDirectly } from "./support/handlers.js";

export default defineRule({
  id: "W0702",
  name: "bare-except",
  reach: "statement",
  rationale: "A bare `except` also swallows `KeyboardInterrupt` and `SystemExit`, and hides mistakes such as typos.",
  message: () => "A bare `except` catches everything, even Ctrl-C: name the exceptions that you expect",
  // Exits and interrupts are no longer caught.
  fixSafety: "unsafe",
  visit: {
    ExceptHandler(node, { report }) {
      if (node.type || raisesDirectly(node)) return;
      const keyword = { start: node.start, end: node.start + "except".length };
      report(node, undefined, { fix: [replace(keyword, "except Exception")] });
    },
  },
});
