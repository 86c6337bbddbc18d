import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "W0719",
  name: "broad-exception-raised",
  reach: "project",
  rationale: "Callers cannot catch a very general exception without catching every other error too.",
  message: ({ name }: { name: string }) =>
    `\`${name}\` is too general for callers to catch on its own: raise a more specific exception`,
  visit: {
    Raise(node, { model, options, report }) {
      const raised = node.exc?.kind === "Call" ? node.exc.func : node.exc;
      // An attribute such as `self.error_class` is there to be replaced.
      if (raised?.kind !== "Name") return;
      for (const value of model.infer(raised)) {
        if (value.kind === "class" && options["overgeneral-exceptions"].includes(value.qualifiedName)) {
          report(node, { name: value.name });
        }
      }
    },
  },
});
