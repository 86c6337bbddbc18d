import { isNone } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { importedName, typeArguments } from "./support/typing-names.js";

export default defineRule({
  id: "R6007",
  name: "unnecessary-default-type-args",
  reach: "module",
  rationale: "What a generator is sent and what it returns are `None` unless its type says otherwise.",
  message: (args: { type: string }) => `\`None\` is the default here: write \`${args.type}\``,
  visit: {
    Subscript(node, { options, scopes, report }) {
      const [yielded, ...rest] = typeArguments(node.slice);
      if (!yielded || rest.length === 0 || !rest.every(isNone)) return;
      const [, module] =
        /^(typing|collections\.abc)\.(?:Async)?Generator$/.exec(importedName(node.value, scopes) ?? "") ?? [];
      // `typing`'s aliases count their arguments, and have defaults only since Python 3.13.
      if (!module || (module === "typing" && options["py-version"][1] < 13)) return;
      report(node, { type: `${excerptOf(node.value)}[${excerptOf(yielded)}]` });
    },
  },
});
