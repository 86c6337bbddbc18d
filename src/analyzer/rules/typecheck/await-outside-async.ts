import { contains, enclosing, frameOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E1142",
  name: "await-outside-async",
  reach: "module",
  rationale: "Python refuses to compile `await` outside an `async def`.",
  message: () => "`await` needs an `async def` around it",
  visit: {
    Await(node, { report }) {
      const frame = frameOf(node);
      if (frame.kind === "FunctionDef" && frame.isAsync) return;
      // A generator expression that awaits is an asynchronous generator, and may stand anywhere.
      const generator = enclosing(node, "GeneratorExp");
      const source = generator?.generators[0]?.iter;
      if (!generator || frameOf(generator) !== frame || (source && contains(source, node))) report(node);
    },
  },
});
