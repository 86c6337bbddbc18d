import { defineRule } from "../define-rule.js";
import { isAscii } from "./support/ascii.js";

export default defineRule({
  id: "W2402",
  name: "non-ascii-file-name",
  reach: "module",
  rationale: "File systems store accented names in different ways, so the import can fail on another machine.",
  message: (args: { name: string }) => `The module name \`${args.name}\` is not ASCII: rename the file`,
  visit: {
    Module(node, { report, module }) {
      const name = module.name.slice(module.name.lastIndexOf(".") + 1);
      if (!isAscii(name)) report(node, { name });
    },
  },
});
