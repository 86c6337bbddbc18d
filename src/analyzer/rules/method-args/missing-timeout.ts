import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "W3101",
  name: "missing-timeout",
  reach: "project",
  rationale: "Without a timeout, a request to a server that stops answering blocks the program for ever.",
  message: ({ callee }: { callee: string }) => `\`${callee}\` can wait for ever: pass \`timeout=\``,
  visit: {
    Call(node, { model, options, report }) {
      const names = model.qualifiedNamesOf(node.func);
      // `requests` offers the functions of `requests.api` at its top, which we cannot see without the package.
      const callee = names.find((name) =>
        options["timeout-methods"].some(
          (method) => method === name || method.replace(/^requests\.api\./, "requests.") === name,
        ),
      );
      if (callee === undefined) return;
      const { keywords, hasUnknownKeywords } = model.argumentsOf(node);
      if (!keywords.has("timeout") && !hasUnknownKeywords) report(node, { callee });
    },
  },
});
