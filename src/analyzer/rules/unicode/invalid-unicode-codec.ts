import { isWideEncoding } from "../../source/codecs.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E2501",
  name: "invalid-unicode-codec",
  reach: "module",
  rationale: "Python cannot read source in UTF-16 or UTF-32, and git shows such a file as binary.",
  message: (args: { encoding: string }) => `The file is in ${args.encoding}: save it as UTF-8`,
  runsWithoutTree: true,
  visit: {
    Module(module, { report, parsed }) {
      if (isWideEncoding(parsed.encoding)) report(module, { encoding: parsed.encoding.toUpperCase() });
    },
  },
});
