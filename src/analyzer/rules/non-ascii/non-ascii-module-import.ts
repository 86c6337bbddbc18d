import type { Import, ImportFrom } from "../../syntax/ast.js";
import { defineRule, type StatementContext } from "../define-rule.js";
import { isAscii } from "./support/ascii.js";

function check(node: Import | ImportFrom, { report }: StatementContext<{ name: string }>): void {
  for (const alias of node.names) {
    const name = alias.asname ?? alias.name;
    if (!isAscii(name)) report(node, { name });
  }
}

export default defineRule({
  id: "C2403",
  name: "non-ascii-module-import",
  reach: "statement",
  rationale: "An imported name outside ASCII is hard to type, and can pass for another that looks the same.",
  message: (args: { name: string }) =>
    `The imported name \`${args.name}\` is not ASCII: import it under an ASCII alias`,
  visit: { Import: check, ImportFrom: check },
});
