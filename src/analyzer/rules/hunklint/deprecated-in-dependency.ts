import type { Attribute, Name } from "../../syntax/ast.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { placeOf } from "../support/evidence.js";

type Args = { readonly name: string };

export default defineRule({
  id: "W6850",
  name: "deprecated-in-dependency",
  reach: "project",
  rationale: "A dependency marks this `@deprecated`, so a later version is likely to remove it.",
  message: ({ name }: Args) => `\`${name}\` is deprecated`,
  visit: { Attribute: checkUse, Name: checkUse },
});

function checkUse(node: Attribute | Name, context: ProjectContext<Args>): void {
  const { model, project, scopes } = context;
  if (!project.options.environments || node.ctx !== "load") return;
  if (node.kind === "Name" && !scopes.resolve(node)?.bindings.every(({ kind }) => kind === "import")) return;
  const deprecation = model.deprecationOf(node);
  if (!deprecation || model.isForOtherInstallation(node) || model.context.isTypeIgnored(node)) return;
  const { definition, message } = deprecation;
  context.report(node, { name: definition.name }, { hint: message, related: [placeOf(definition, context)] });
}
