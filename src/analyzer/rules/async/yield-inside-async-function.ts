import type { Node } from "../../syntax/ast.js";
import { frameOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";

function isInAsyncFunction(node: Node): boolean {
  const frame = frameOf(node);
  return frame.kind === "FunctionDef" && frame.isAsync;
}

export default defineRule({
  id: "E1700",
  name: "yield-inside-async-function",
  reach: "module",
  rationale: "Python refuses to compile `yield from` in an `async def`.",
  message: () => "An `async def` cannot delegate like this: write a loop that yields each item",
  visit: {
    YieldFrom(node, { report }) {
      if (isInAsyncFunction(node)) report(node);
    },
    Yield(node, { options, report }) {
      // Asynchronous generators came with Python 3.6.
      if (options["py-version"][1] < 6 && isInAsyncFunction(node)) report(node);
    },
  },
});
