import type { Model } from "../../../inference/model.js";
import { isKnown, type KnownValue } from "../../../inference/values/values.js";
import type { Assign, Expression } from "../../../syntax/ast.js";

export type Counts = {
  readonly targets: number;
  readonly values: number;
};

export function describeCounts({ targets, values }: Counts): string {
  return `${values} ${values === 1 ? "value" : "values"} into ${targets} ${targets === 1 ? "target" : "targets"}`;
}

export function targetsOf(target: Expression | undefined): readonly Expression[] | undefined {
  return target?.kind === "Tuple" || target?.kind === "List" ? target.elts : undefined;
}

/** The value that an assignment unpacks, when it can be only one. */
export function unpackedValue(node: Assign, model: Model): KnownValue | undefined {
  if (!targetsOf(node.targets[0])) return undefined;
  const [value, ...others] = model.infer(node.value);
  return value && others.length === 0 && isKnown(value) ? value : undefined;
}

/** How many items iterating the value gives, when that is certain. */
export function lengthOf(value: KnownValue, model: Model): number | undefined {
  const container = model.dictViewOf(value)?.dict ?? value;
  if ("mayHaveChanged" in container) return undefined;
  if (value.kind === "instance" && !value.items) {
    const fieldLists = model.hierarchyOf(value.cls).mro.map((cls) => model.namedTupleFields(cls));
    const iterates = model.findMember(value.cls, "__iter__")?.owner.qualifiedName === "builtins.tuple";
    const fields = iterates ? fieldLists.find((list) => list !== undefined) : undefined;
    return fields?.every(({ mode }) => mode === "positional") ? fields.length : undefined;
  }
  return model.itemsOf(value)?.length;
}

export function mismatch(targets: readonly Expression[], values: number | undefined): Counts | undefined {
  if (values === undefined) return undefined;
  const fits = targets.some(({ kind }) => kind === "Starred")
    ? values >= targets.length - 1
    : values === targets.length;
  return fits ? undefined : { targets: targets.length, values };
}

export function isDictLike(value: KnownValue, model: Model): boolean {
  return value.kind === "dict" || model.dictViewOf(value) !== undefined;
}
