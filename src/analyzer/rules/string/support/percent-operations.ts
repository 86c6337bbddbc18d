// `"template" % operand`, with the template written in place.
import { unanimous } from "../../../inference/values/value-sets.js";
import { isNoneValue, UNKNOWN, type Values } from "../../../inference/values/values.js";
import type { BinOp, Constant, Expression } from "../../../syntax/ast.js";
import { isString } from "../../../syntax/shapes.js";
import type { ProjectContext } from "../../define-rule.js";
import { type PercentFormat, parsePercentFormat } from "../../support/percent-format.js";

export type Reader = Pick<ProjectContext<never>, "model" | "scopes">;

const formats = new WeakMap<BinOp, PercentFormat>();

/** Undefined too where the code around it expects `exception`. */
export function percentFormatOf(node: BinOp, { model }: Reader, exception?: string): PercentFormat | undefined {
  if (node.op !== "%" || !isString(node.left)) return undefined;
  if (exception && model.context.isErrorExpected(node, exception)) return undefined;
  const format = formats.get(node) ?? parsePercentFormat(node.left.value);
  formats.set(node, format);
  return format;
}

export function soundFormatOf(node: BinOp, reader: Reader, exception?: string): PercentFormat | undefined {
  const format = percentFormatOf(node, reader, exception);
  return format?.flaw ? undefined : format;
}

export interface Keys {
  readonly needed: ReadonlySet<string>;
  readonly given: readonly Constant[];
  /** No key is computed or unpacked. */
  readonly isComplete: boolean;
}

/** For named conversions with a dict display. */
export function keysOf(node: BinOp, reader: Reader, exception?: string): Keys | undefined {
  const format = soundFormatOf(node, reader, exception);
  if (format?.style !== "named" || node.right.kind !== "Dict") return undefined;
  const { entries } = node.right;
  const given = entries.flatMap(({ key }) => (key?.kind === "Constant" ? [key] : []));
  const needed = new Set(format.fields.flatMap(({ key }) => key ?? []));
  return { needed, given, isComplete: given.length === entries.length };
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
