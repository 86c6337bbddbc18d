import type { ClassValue } from "../../inference/values/values.js";
import type { Expression } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";

/** The standard containers and their abstract bases are common knowledge, so they add nothing to read. */
const FAMILIAR =
  /^(?:builtins\.(?:object|tuple|list|set|frozenset|dict)$|collections\.\w+$|_collections_abc\.|typing\.(?:NamedTuple|TypedDict)$)/;

/** Pylint does not see the class behind `AbstractContextManager["Writer"]`. */
function isStandardAlias(base: ClassValue, written: Expression | undefined): boolean {
  return written?.kind === "Subscript" && base.qualifiedName.startsWith("contextlib.");
}

export default defineRule({
  id: "R0901",
  name: "too-many-ancestors",
  reach: "project",
  rationale: "To understand a class one must read all that it inherits from.",
  message: (args: { name: string; count: number; limit: number }) =>
    `\`${args.name}\` has ${args.count} ancestors, over the limit of ${args.limit}: prefer composition to inheritance`,
  visit: {
    ClassDef(node, { model, options, report }) {
      const limit = options["max-parents"];
      const cls = model.classOf(node);
      if (node.bases.length === 0 || model.hierarchyOf(cls).mro.length <= limit) return;
      const isCounted = ({ qualifiedName }: ClassValue) =>
        !FAMILIAR.test(qualifiedName) && !options["ignored-parents"].includes(qualifiedName);
      const lineage = new Set([cls]);
      for (const member of lineage) {
        for (const [index, base] of model.basesOf(member).entries())
          if (base && isCounted(base) && !isStandardAlias(base, member.node?.bases[index])) lineage.add(base);
      }
      const count = lineage.size - 1;
      if (count > limit) report(node, { name: node.name, count, limit });
    },
  },
});
