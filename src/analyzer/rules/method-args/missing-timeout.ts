import { defineRule } from "../define-rule.js";

/** `requests` offers the functions of `requests.api` at its top, which we cannot see without the package. */
function atHome(name: string): string {
  return name.startsWith("requests.") ? name.replace(".", ".api.") : name;
}

export default defineRule({
  id: "W3101",
  name: "missing-timeout",
  reach: "project",
  rationale: "Without a timeout, a request to a server that stops answering blocks the program for ever.",
  message: ({ callee }: { callee: string }) => `\`${callee}\` can wait for ever: pass \`timeout=\``,
  visit: {
    Call(node, { model, options, report }) {
      const methods = options["timeout-methods"];
      const callee = model
        .qualifiedNamesOf(node.func)
        .find((name) => methods.includes(name) || methods.includes(atHome(name)));
      if (callee === undefined) return;
      const { keywords, hasUnknownKeywords } = model.argumentsOf(node);
      if (!keywords.has("timeout") && !hasUnknownKeywords) report(node, { callee });
    },
  },
});
