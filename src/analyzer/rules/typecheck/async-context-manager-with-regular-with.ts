import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E1145",
  name: "async-context-manager-with-regular-with",
  reach: "project",
  rationale: "An `asynccontextmanager` has no `__enter__`, so a plain `with` raises `TypeError`.",
  message: ({ name }: { name: string }) => `\`${name}\` is an asynchronous context manager: write \`async with\``,
  visit: {
    With(node, { model, report }) {
      if (node.isAsync) return;
      for (const { context } of node.items) {
        const value = model.inferOne(context);
        if (
          value?.kind !== "manager" ||
          value.generator.kind !== "async-generator" ||
          model.context.isErrorExpected(context, "TypeError")
        )
          continue;
        report(node, { name: value.generator.fn?.name ?? "" });
      }
    },
  },
});
