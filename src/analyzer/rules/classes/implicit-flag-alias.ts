import type { ClassDef, Name } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";

/** The members that are written as a number, smallest first. */
function literalFlags(node: ClassDef): { target: Name; bits: bigint }[] {
  return node.body
    .flatMap((statement) => {
      if (statement.kind !== "Assign") return [];
      const { value, targets } = statement;
      if (value.kind !== "Constant" || value.type !== "int" || !Number.isFinite(value.value)) return [];
      return targets.flatMap((target) => (target.kind === "Name" ? [{ target, bits: BigInt(value.value) }] : []));
    })
    .sort((a, b) => Number(a.bits - b.bits));
}

export default defineRule({
  id: "W0213",
  name: "implicit-flag-alias",
  reach: "project",
  rationale: "A flag whose number shares bits with another one includes it, which a bare number does not show.",
  message: (args: { name: string; other: string }) =>
    `\`${args.name}\` shares bits with \`${args.other}\`: combine the flags with \`|\`, or give it a bit of its own`,
  visit: {
    ClassDef(node, { report, model }) {
      if (node.bases.length === 0 || !model.isSubclass(model.classOf(node), "enum.IntFlag")) return;
      const flags = literalFlags(node);
      for (const { target, bits } of flags) {
        const other = flags.find((flag) => flag.bits < bits && (flag.bits & bits) !== 0n);
        if (other) report(target, { name: target.id, other: other.target.id });
      }
    },
  },
});
