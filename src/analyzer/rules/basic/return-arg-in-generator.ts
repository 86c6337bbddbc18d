import { compareVersions } from "../../config/options.js";
import { frameOf } from "../../syntax/navigate.js";
import { isGenerator } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E0106",
  name: "return-arg-in-generator",
  reach: "module",
  rationale: "Before Python 3.3 a generator could not return a value.",
  message: () => "A generator cannot return a value before Python 3.3: use a bare `return`",
  visit: {
    Return(node, { options, report }) {
      if (!node.value || compareVersions(options["py-version"], [3, 3]) >= 0) return;
      const frame = frameOf(node);
      if (frame.kind === "FunctionDef" && isGenerator(frame)) report(node);
    },
  },
});
