// What the positional sub-patterns of a class pattern stand for.
import type { Model } from "../../../inference/model.js";
import { onlyString, onlyValue } from "../../../inference/values/value-sets.js";
import type { ClassValue } from "../../../inference/values/values.js";
import type { MatchClass } from "../../../syntax/ast.js";
import { mayBeReplaced } from "../../support/class-decorators.js";

const SELF_MATCHING = /^builtins\.(?:bool|bytearray|bytes|dict|float|frozenset|int|list|set|str|tuple)$/;

/** The pattern's class, when it is certain and the pattern has positional sub-patterns. */
export function positionalClassOf(node: MatchClass, model: Model): ClassValue | undefined {
  const value = node.patterns.length > 0 ? onlyValue(model.infer(node.cls)) : undefined;
  return value?.kind === "class" ? value : undefined;
}

/** Whether the class takes one positional sub-pattern, which matches the whole subject. */
export function matchesItself(cls: ClassValue): boolean {
  return SELF_MATCHING.test(cls.qualifiedName);
}

/** The names in a `__match_args__` that the project writes out, when nothing unseen can replace it. */
export function matchArgsOf(cls: ClassValue, model: Model): string[] | undefined {
  const member = model.findMember(cls, "__match_args__");
  if (!member?.owner.node) return undefined;
  const { mro, hasUnknownBase } = model.hierarchyOf(cls);
  const nearer = mro.slice(0, mro.indexOf(member.owner) + 1);
  if ((hasUnknownBase && member.owner !== cls) || nearer.some((base) => mayBeReplaced(base, model))) {
    return undefined;
  }
  const value = onlyValue(member.values());
  if (value?.kind !== "sequence" || value.type !== "tuple") return undefined;
  const names = value.items?.map((item) => onlyString(item.values()));
  return names?.every((name) => name !== undefined) ? names : undefined;
}
