import { defineRule } from "../define-rule.js";
import type { Named } from "./support/context.js";
import { entriesOfAll } from "./support/dunder-all.js";

export default defineRule({
  id: "E0603",
  name: "undefined-all-variable",
  reach: "project",
  rationale: "`from module import *` raises `AttributeError` when `__all__` lists a name that the module lacks.",
  message: ({ name }: Named) =>
    `\`__all__\` lists \`${name}\`, which the module does not define: define it or remove the entry`,
  visit: {
    Module(_, { scopes, module, model, report }) {
      for (const entry of entriesOfAll(scopes)) {
        const name = entry.kind === "Constant" ? model.stringOf(entry) : undefined;
        if (name === undefined || scopes.module.variables.has(name)) continue;
        if (model.moduleMember(module, name) === undefined) report(entry, { name });
      }
    },
  },
});
