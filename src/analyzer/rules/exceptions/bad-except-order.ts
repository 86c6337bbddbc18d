import type { ClassValue } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import { certainClasses } from "./support/handlers.js";

type Args = { readonly later?: string; readonly earlier?: string };

export default defineRule({
  id: "E0701",
  name: "bad-except-order",
  reach: "project",
  rationale: "Python takes the first `except` clause that matches, so one that follows a broader clause never runs.",
  message: ({ later, earlier }: Args) =>
    later === undefined
      ? "A bare `except` before other clauses is a syntax error: move it to the end"
      : `\`${later}\` is already caught by the earlier clause for \`${earlier}\`: move its clause above that one`,
  visit: {
    Try(node, context) {
      const { model, report } = context;
      if (node.handlers.length < 2) return;
      const caught = new Set<ClassValue>();
      for (const handler of node.handlers) {
        if (!handler.type) {
          if (handler !== node.handlers.at(-1)) report(node, {});
          continue;
        }
        const classes = certainClasses(handler, context);
        for (const cls of classes.filter((candidate) => !hasOnlyDeclaredBases(candidate))) {
          for (const base of model.hierarchyOf(cls).mro.slice(1)) {
            if (caught.has(base)) report(handler.type, { later: cls.name, earlier: base.name });
          }
        }
        for (const cls of classes) caught.add(cls);
      }
    },
  },
});

/** The bases of a class in a compiled module are known from its stub alone, which is no proof. */
function hasOnlyDeclaredBases({ stub }: ClassValue): boolean {
  return stub?.isNative === true && stub.module !== "builtins";
}
