import { frameOf } from "../../syntax/navigate.js";
import { defineRule, type ModuleContext } from "../define-rule.js";
import { fullNameOf, onImports, spelled } from "./support/statements.js";

export default defineRule({
  id: "C0415",
  name: "import-outside-toplevel",
  reach: "module",
  rationale: "An import inside a function or class hides a dependency, and fails only when that code runs.",
  message: ({ names }: { names: string }) => `Move the import of \`${names}\` to the top of the module`,
  visit: onImports<ModuleContext<{ names: string }>>((node, { options, report }) => {
    if (node.parent.kind === "Module" || frameOf(node).kind === "Module") return;
    const names = node.names
      .map((alias) => fullNameOf(node, alias))
      .filter((name) => !options["allow-any-import-level"].includes(name));
    if (names.length > 0) report(node, { names: names.map((name) => spelled(node, name)).join(", ") });
  }),
});
