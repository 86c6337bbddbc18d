import { unanimous } from "../../inference/values/value-sets.js";
import type { BinOp, Expression } from "../../syntax/ast.js";
import { isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import type { PercentFormat } from "../support/percent-format.js";
import { operandsOf, provenValuesOf, type Reader, soundFormatOf } from "./support/percent-operations.js";

export default defineRule({
  id: "E1307",
  name: "bad-string-format-type",
  reach: "project",
  rationale: "A numeric conversion raises `TypeError` on a value that is not such a number.",
  message: (args: { type: string; conversion: string }) =>
    `\`%${args.conversion}\` cannot format a value of type \`${args.type}\`: convert the value, or use \`%s\``,
  visit: {
    BinOp(node, context) {
      const format = soundFormatOf(node, context, "TypeError");
      if (!format?.fields.some(({ conversion }) => acceptedTypes(conversion))) return;
      for (const [conversion, operand] of pairsOf(node, format, context)) {
        const accepted = acceptedTypes(conversion);
        const type = accepted && operand && typeOf(operand, context);
        if (type && !accepted.includes(type)) context.report(node, { type, conversion }, { grade: format.grade });
      }
    },
  },
});

/** Undefined for a conversion that takes anything. */
function acceptedTypes(conversion: string): readonly string[] | undefined {
  if ("sra".includes(conversion)) return undefined;
  if (conversion === "c") return ["int", "bool", "str"];
  return "oxX".includes(conversion) ? ["int", "bool"] : ["int", "bool", "float"];
}

function pairsOf(node: BinOp, { style, fields }: PercentFormat, reader: Reader): [string, Expression | undefined][] {
  const { right } = node;
  if (style === "named" && right.kind === "Dict" && right.entries.every(({ key }) => key?.kind === "Constant")) {
    const entries = new Map(right.entries.map(({ key, value }) => [isString(key) ? key.value : undefined, value]));
    return fields.map(({ conversion, key }) => [conversion, entries.get(key)]);
  }
  const operands = style === "unnamed" ? (operandsOf(node, reader) ?? []) : [];
  let position = -1;
  return fields.map(({ conversion, stars }) => {
    position += stars + 1;
    return [conversion, operands[position]];
  });
}

function typeOf(node: Expression, reader: Reader): string | undefined {
  return unanimous(provenValuesOf(node, reader), (value) =>
    value.kind === "instance" ? undefined : reader.model.builtinTypeOf(value),
  );
}
