// `template % operand`.
import { unanimous } from "../../../inference/values/value-sets.js";
import { isNoneValue, UNKNOWN, type Values } from "../../../inference/values/values.js";
import { remember } from "../../../project/memo.js";
import type { BinOp, Constant, Expression } from "../../../syntax/ast.js";
import { isString } from "../../../syntax/shapes.js";
import type { ProjectContext } from "../../define-rule.js";
import { type PercentFormat, parsePercentFormat } from "../../support/percent-format.js";
import { type Template, templateOf } from "../../support/templates.js";

export type Reader = Pick<ProjectContext<never>, "model" | "scopes">;

export type GradedFormat = PercentFormat & Pick<Template, "grade">;

const literalFormats = new WeakMap<BinOp, GradedFormat>();

/**
 * `exception` is what the fault in question raises. The answer is then undefined where the code expects that, and is
 * also given for a template that is not one literal.
 */
export function percentFormatOf(node: BinOp, reader: Reader, exception?: string): GradedFormat | undefined {
  if (node.op !== "%") return undefined;
  const { left } = node;
  const parse = (template: Template | undefined) =>
    template && { ...parsePercentFormat(template.text), grade: template.grade };
  const format = isString(left)
    ? remember(literalFormats, node, () => ({ ...parsePercentFormat(left.value), grade: "certain" as const }))
    : exception && parse(templateOf(left, reader));
  return format && !(exception && reader.model.context.isErrorExpected(node, exception)) ? format : undefined;
}

export function soundFormatOf(node: BinOp, reader: Reader, exception?: string): GradedFormat | undefined {
  const format = percentFormatOf(node, reader, exception);
  return format?.flaw ? undefined : format;
}

export interface Keys {
  readonly needed: ReadonlySet<string>;
  readonly given: readonly Constant[];
  /** No key is computed or unpacked. */
  readonly isComplete: boolean;
  readonly grade: Template["grade"];
}

/** For named conversions with a dict display. */
export function keysOf(node: BinOp, reader: Reader, exception?: string): Keys | undefined {
  const format = soundFormatOf(node, reader, exception);
  if (format?.style !== "named" || node.right.kind !== "Dict") return undefined;
  const { entries } = node.right;
  const given = entries.flatMap(({ key }) => (key?.kind === "Constant" ? [key] : []));
  const needed = new Set(format.fields.flatMap(({ key }) => key ?? []));
  return { needed, given, isComplete: given.length === entries.length, grade: format.grade };
}

const DISPLAYS = new Set(["Constant", "Tuple", "List", "ListComp", "Dict", "DictComp", "GeneratorExp", "Lambda"]);

/** The values of a display or a variable. Unseen code can change an attribute, a result, or a global that is `None`. */
export function provenValuesOf(node: Expression, { model, scopes }: Reader): Values {
  if (node.kind !== "Name") return DISPLAYS.has(node.kind) ? model.infer(node) : UNKNOWN;
  const values = model.infer(node);
  return values.some(isNoneValue) && scopes.resolve(node)?.scope.kind !== "function" ? UNKNOWN : values;
}

/** The values that `%` hands to unnamed conversions, when their number is certain; a hole stands for an unseen one. */
export function operandsOf({ right }: BinOp, reader: Reader): readonly (Expression | undefined)[] | undefined {
  if (right.kind === "Tuple" && right.elts.every(({ kind }) => kind !== "Starred")) return right.elts;
  const values = provenValuesOf(right, reader);
  const count = unanimous(values, (value) => {
    if (value.kind === "sequence" && value.type === "tuple") return value.items?.length;
    return value.kind === "instance" ? undefined : 1;
  });
  const [first] = values;
  if (count === undefined) return undefined;
  if (values.every((value) => value.kind !== "sequence" || value.type !== "tuple")) return [right];
  const items = values.length === 1 && first?.kind === "sequence" ? first.items : undefined;
  // A name in a tuple that was built elsewhere may stand for an argument of one particular call.
  return Array.from({ length: count }, (_, index) => items?.[index]?.node).map((it) =>
    it?.kind === "Constant" ? it : undefined,
  );
}
