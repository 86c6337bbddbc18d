import { defineRule } from "../define-rule.js";
import { buildDefaultInBody, isOnlyRead, mutableTypeOf } from "./support/mutable-defaults.js";

export default defineRule({
  id: "W0102",
  name: "dangerous-default-value",
  reach: "project",
  rationale: "A default is built once, so what one call adds to it is still there in the next.",
  message: (args: { name: string; type: string }) =>
    `The default of \`${args.name}\` is one \`${args.type}\` that all calls share: default to \`None\` and build it when needed`,
  // Some functions keep a cache in their default on purpose.
  fixSafety: "unsafe",
  visit: {
    FunctionDef(node, { model, scopes, options, report }) {
      for (const parameter of node.parameters) {
        const type = parameter.default && mutableTypeOf(model, parameter.default);
        if (type && !model.context.libraries.copiesDefaults(node))
          report(
            node,
            { name: parameter.name, type },
            {
              fix: buildDefaultInBody(node, parameter, options["py-version"]),
              grade: isOnlyRead(parameter, scopes) ? "advice" : "likely",
            },
          );
      }
    },
    AnnAssign(node, { model, report }) {
      const { parent, target, value } = node;
      if (parent.kind !== "ClassDef" || target.kind !== "Name" || !value) return;
      if (!model.basesOf(model.classOf(parent)).some((base) => base?.qualifiedName === "typing.NamedTuple")) return;
      const type = mutableTypeOf(model, value);
      if (type) report(node, { name: target.id, type });
    },
  },
});
