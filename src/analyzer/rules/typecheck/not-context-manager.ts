import { defineRule } from "../define-rule.js";
import { isMixin, type Misuse, misuseOf, valueLacking } from "../support/protocol-use.js";

export default defineRule({
  id: "E1129",
  name: "not-context-manager",
  reach: "project",
  rationale: "`with` raises `TypeError` on an object that lacks `__enter__` or `__exit__`.",
  message: ({ code, what }: Misuse) => `\`${code}\` is ${what}, not a context manager`,
  visit: {
    With(node, context) {
      if (node.isAsync) return;
      for (const { context: manager } of node.items) {
        const value = valueLacking(manager, ["__enter__"], context) ?? valueLacking(manager, ["__exit__"], context);
        // An `asynccontextmanager` here has a message of its own.
        if (
          !value ||
          value.kind === "manager" ||
          (value.kind === "instance" && isMixin(value.cls, "not-context-manager", context))
        )
          continue;
        const maker = value.kind === "generator" ? value.fn?.node : undefined;
        const decorators = context.options["contextmanager-decorators"];
        if (maker?.kind === "FunctionDef" && context.model.isDecoratedWith(maker, ...decorators)) continue;
        context.report(node, misuseOf(manager, value, context));
      }
    },
  },
});
