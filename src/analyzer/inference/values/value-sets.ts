import { gather } from "../../gather.js";
import {
  type ConstantValue,
  claimOf,
  type DictValue,
  isKnown,
  type KnownValue,
  type SequenceValue,
  UNKNOWN,
  UNKNOWN_VALUE,
  type Value,
  type Values,
} from "./values.js";

/** Past this many possibilities no rule has anything to say, and products of sets would grow costly. */
const MAX_VALUES = 24;

export function isSameValue(a: Value, b: Value): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case "external":
      return b.kind === "external" && a.qualifiedName === b.qualifiedName && a.about === b.about;
    case "constant":
      return b.kind === "constant" && a.type === b.type && a.value === b.value && !a.claim === !b.claim;
    case "instance":
      return (
        b.kind === "instance" &&
        a.cls === b.cls &&
        a.origin === b.origin &&
        a.items === b.items &&
        a.typeArguments === b.typeArguments &&
        !a.claim === !b.claim &&
        a.enumMember?.name === b.enumMember?.name
      );
    case "sequence":
      return b.kind === "sequence" && a.type === b.type && a.items === b.items && hasSameContents(a, b);
    case "dict":
      return b.kind === "dict" && a.entries === b.entries && hasSameContents(a, b);
    case "function":
      return b.kind === "function" && a.node === b.node && a.qualifiedName === b.qualifiedName && a.role === b.role;
    case "method":
      return b.kind === "method" && isSameValue(a.fn, b.fn) && isSameValue(a.receiver, b.receiver);
    case "module":
      return b.kind === "module" && a.module.kind === b.module.kind && a.module.name === b.module.name;
    default:
      return false;
  }
}

/** Two comprehensions have no items to tell them apart by. */
function hasSameContents(a: SequenceValue | DictValue, b: SequenceValue | DictValue): boolean {
  return a.mayHaveChanged === b.mayHaveChanged && a.typeArguments === b.typeArguments && a.elements === b.elements;
}

/** In order of first appearance. An empty list becomes unknown: code that has no value tells us nothing. */
export function distinct(values: readonly Value[]): Values {
  if (values.length <= 1) return values.length === 0 ? UNKNOWN : values;
  const kept: Value[] = [];
  for (const value of values) {
    if (kept.some((other) => isSameValue(other, value))) continue;
    if (kept.length === MAX_VALUES) return kept.includes(UNKNOWN_VALUE) ? kept : [...kept, UNKNOWN_VALUE];
    kept.push(value);
  }
  return kept;
}

export function unionOver<T>(inputs: readonly T[], valuesOf: (input: T) => readonly Value[]): Values {
  const only = inputs[0];
  if (inputs.length === 1 && only !== undefined) return distinct(valuesOf(only));
  return distinct(gather(inputs, valuesOf));
}

/** Maps the known values; the others stay unknown. */
export function mapKnown(values: Values, valuesOf: (value: KnownValue) => readonly Value[]): Values {
  const only = values[0];
  if (only && values.length === 1) return isKnown(only) ? distinct(valuesOf(only)) : UNKNOWN;
  return unionOver(values, (value) => (isKnown(value) ? valuesOf(value) : UNKNOWN));
}

export function orUnknown(values: readonly Value[]): Values {
  return values.includes(UNKNOWN_VALUE) ? values : [...values, UNKNOWN_VALUE];
}

/** Declared types say what inference could not: they take the place of _unknown_, and leave the rest. */
export function orDeclared(values: Values, declared: () => Values | undefined): Values {
  const filling = values.includes(UNKNOWN_VALUE) ? declared() : undefined;
  if (!filling || filling === UNKNOWN) return values;
  return values.length === 1 ? filling : distinct([...values.filter((value) => value !== UNKNOWN_VALUE), ...filling]);
}

/** What is known without believing any claim. */
export function withoutClaims(values: Values): Values {
  if (values === UNKNOWN || (values.length === 1 ? !claimOf(values[0]) : !values.some(claimOf))) return values;
  const seen = values.filter((value) => !claimOf(value));
  return seen.length === 0 ? UNKNOWN : orUnknown(seen);
}

export function onlyValue(values: Values | undefined): KnownValue | undefined {
  const first = values?.[0];
  return first && values.length === 1 && isKnown(first) ? first : undefined;
}

export function onlyConstant(values: Values | undefined): ConstantValue | undefined {
  const value = onlyValue(values);
  return value?.kind === "constant" ? value : undefined;
}

export function onlyString(values: Values | undefined): string | undefined {
  const constant = onlyConstant(values);
  return constant?.type === "str" ? constant.value : undefined;
}

export function onlyInteger(values: Values | undefined): number | undefined {
  const constant = onlyConstant(values);
  return constant?.type === "int" || constant?.type === "bool" ? Number(constant.value) : undefined;
}

/** The answer that all the values give, if they agree. */
export function unanimous<T>(values: Values, answerOf: (value: KnownValue) => T | undefined): T | undefined {
  let agreed: T | undefined;
  for (const value of values) {
    const answer = isKnown(value) ? answerOf(value) : undefined;
    if (answer === undefined || (agreed !== undefined && answer !== agreed)) return undefined;
    agreed = answer;
  }
  return agreed;
}

/** The same values, with the contents of lists, sets and dicts no longer trusted. */
export function asChanged(values: Values): Values {
  if (!values.some(isMutableContainer)) return values;
  return values.map((value) => (isMutableContainer(value) ? { ...value, mayHaveChanged: true } : value));
}

export function isMutableContainer(value: Value): value is Extract<Value, { kind: "sequence" | "dict" }> {
  return value.kind === "dict" || (value.kind === "sequence" && (value.type === "list" || value.type === "set"));
}

export function qualifiedNameOf(value: Value): string | undefined {
  switch (value.kind) {
    case "external":
    case "class":
    case "function":
      return value.qualifiedName;
    case "method":
      return value.fn.qualifiedName;
    case "module":
      return value.module.name;
    default:
      return undefined;
  }
}
