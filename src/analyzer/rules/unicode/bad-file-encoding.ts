import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "C2503",
  name: "bad-file-encoding",
  reach: "module",
  rationale: "Editors and review tools assume UTF-8, and garble a file in another encoding.",
  message: (args: { encoding: string }) =>
    `The file declares the encoding \`${args.encoding}\`: save it as UTF-8 and drop the coding line`,
  visit: {
    Module(module, { report, parsed: { encoding } }) {
      if (encoding !== "utf-8") report(module, { encoding });
    },
  },
});
