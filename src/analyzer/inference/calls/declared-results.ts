// What a call gives by the callee's declaration: the overload that the arguments pick, with its type variables solved.

import { acceptsAll } from "../declarations/accepts.js";
import type { DeclaredInstance, DeclaredType } from "../declarations/declared-type.js";
import { scopeOfAncestor, solveVariable, typeParametersOf } from "../declarations/generics.js";
import { asClaimed, declaredInstance, lazyItem, NO_SCOPE, valuesOfType } from "../declarations/type-values.js";
import type { Inference } from "../inference.js";
import { ownMember } from "../members/members.js";
import { distinct, onlyValue, orUnknown, unionOver } from "../values/value-sets.js";
import {
  type Arguments,
  type ClassValue,
  claimOf,
  type FunctionValue,
  type InstanceValue,
  type Item,
  isNoneValue,
  type KnownValue,
  UNKNOWN,
  UNKNOWN_VALUE,
  type Value,
  type Values,
} from "../values/values.js";
import { type BoundArgument, bindArguments, raises, withReceiver } from "./binder.js";
import { type Overload, overloadsOf, parameterType } from "./signatures.js";

interface Candidate {
  readonly overload: Overload;
  readonly bound: readonly BoundArgument[];
}

/** `args` is without the receiver. */
export function declaredResult(
  inference: Inference,
  fn: FunctionValue,
  receiver: KnownValue | undefined,
  args: Arguments,
): Values {
  const overloads = overloadsOf(inference, fn);
  const [first] = overloads;
  if (!first || (overloads.length === 1 && first.returns().kind === "unknown")) return UNKNOWN;
  const resultOf = (overload: Overload, bound: () => readonly BoundArgument[]) => {
    const claim = overload.annotation ?? claimOf(receiver);
    const valuesOf = (variable: string) =>
      (receiver && fn.owner && scopeOfAncestor(inference, receiver, fn.declaredBy ?? fn.owner)?.valuesOf(variable)) ??
      solved(inference, variable, bound(), args);
    return valuesOfType(inference, overload.returns(), { claim, receiver: selfOf(inference, receiver), valuesOf });
  };
  const given = withReceiver(receiver, args);
  if (overloads.length === 1 || overloads.every((other) => isSamePlainType(first.returns(), other.returns())))
    return resultOf(first, () => bindArguments(first.parameters, given).arguments);

  const results = candidatesFor(inference, withoutShortcuts(inference, fn, overloads), given).map(
    ({ overload, bound }) => resultOf(overload, () => bound),
  );
  const [only = UNKNOWN] = results;
  const classesOf = (values: Values) => values.map((value) => (value.kind === "instance" ? value.cls : value.kind));
  const isAlike = (other: Values) =>
    other.length === only.length && classesOf(other).every((it, index) => it === classesOf(only)[index]);
  if (results.length <= 1) return only;
  // `get(key, default)` with an unknown default fits the overload that gives `None`, and those that do not.
  if (!results.every(isAlike)) return orUnknown(distinct(results.flat().filter((value) => !isNoneValue(value))));
  return only.map((value, index) =>
    value.kind === "instance"
      ? withArgumentsOfAll(
          inference,
          value,
          results.map((it) => it[index]),
        )
      : value,
  );
}

/** `get(key, default: V) -> V` is a special case of `get(key, default: T) -> V | T`, and we do not check the `V`. */
function withoutShortcuts(
  inference: Inference,
  fn: FunctionValue,
  overloads: readonly Overload[],
): readonly Overload[] {
  const owner = fn.declaredBy ?? fn.owner;
  const variables = owner ? typeParametersOf(inference, owner) : [];
  const isShortcut = ({ parameters, returns }: Overload, index: number) => {
    const [result, last] = [returns(), parameters.at(-1)];
    const taken = last && parameterType(inference, last);
    if (result.kind !== "variable" || taken?.kind !== "variable" || taken.name !== result.name) return false;
    return variables.includes(result.name) && overloads[index + 1]?.parameters.length === parameters.length;
  };
  return variables.length === 0 ? overloads : overloads.filter((overload, index) => !isShortcut(overload, index));
}

/** `Popen[str]` or `Popen[bytes]` is a `Popen` of either. */
function withArgumentsOfAll(inference: Inference, value: InstanceValue, others: readonly (Value | undefined)[]): Value {
  const merge = (part: "typeArguments" | "items") =>
    value[part]?.map((_, index) =>
      lazyItem(inference, () =>
        unionOver(others, (other) => (other?.kind === "instance" && other[part]?.[index]?.values()) || UNKNOWN),
      ),
    );
  const isSameLength = others.every(
    (other) => other?.kind === "instance" && other.items?.length === value.items?.length,
  );
  return declaredInstance(value.cls, value.claim, merge("typeArguments"), isSameLength ? merge("items") : undefined);
}

function isSamePlainType(a: DeclaredType, b: DeclaredType): boolean {
  const isPlain = (type: DeclaredInstance) => type.args.length === 0 && !type.items;
  if (a.kind === "instance" && b.kind === "instance") return a.cls === b.cls && isPlain(a) && isPlain(b);
  return a === b;
}

/** `Self` of a list display is a list. */
function selfOf(inference: Inference, receiver: KnownValue | undefined): KnownValue | undefined {
  if (receiver?.kind !== "sequence" && receiver?.kind !== "dict") return receiver;
  return onlyValue(asClaimed(inference, [receiver], "library"));
}

/** Those that may apply, up to the first that surely does. */
function candidatesFor(inference: Inference, overloads: readonly Overload[], args: Arguments): Candidate[] {
  const fitting = overloads.flatMap((overload): Candidate[] => {
    const { arguments: bound, mismatches } = bindArguments(overload.parameters, args);
    return mismatches.some(raises) ? [] : [{ overload, bound }];
  });
  if (fitting.length <= 1 || args.hasUnknownPositional || args.hasUnknownKeywords) return fitting;
  const candidates: Candidate[] = [];
  for (const candidate of fitting) {
    const answers = candidate.bound.map(({ parameter, argument }) => {
      const type = parameterType(inference, parameter);
      // A parameter that is declared with a class that we cannot see may well refuse the argument.
      if (type.kind === "unknown") return parameter.annotation ? undefined : true;
      return acceptsAll(inference, type, argument.values());
    });
    if (answers.includes(false)) continue;
    candidates.push(candidate);
    if (!answers.includes(undefined)) break;
  }
  return candidates;
}

function solved(inference: Inference, variable: string, bound: readonly BoundArgument[], args: Arguments): Values {
  if (args.hasUnknownPositional) return UNKNOWN;
  return unionOver(bound, ({ parameter, argument }) =>
    solveVariable(inference, variable, parameterType(inference, parameter), argument.values),
  );
}

/** What the arguments of `deque(orders)` or `Box(order)` say about the type parameters of the class. */
export function constructedTypeArguments(
  inference: Inference,
  cls: ClassValue,
  args: Arguments,
): readonly Item[] | undefined {
  const variables = typeParametersOf(inference, cls);
  if (variables.length === 0 || args.positional.length + args.keywords.size === 0) return undefined;
  const solve = (variable: string): Values => {
    const fn = onlyValue((ownMember(inference, cls, "__init__") ?? ownMember(inference, cls, "__new__"))?.values());
    if (fn?.kind !== "function") return UNKNOWN;
    return unionOver(
      candidatesFor(inference, overloadsOf(inference, fn), withReceiver(UNKNOWN_VALUE, args)),
      ({ overload, bound }) => {
        // `zip.__new__` gives a `zip[tuple[T1, T2]]`, in variables of its own.
        const made = overload.returns();
        const type = made.kind === "instance" && made.cls === cls ? made.args[variables.indexOf(variable)] : undefined;
        const valuesOf = (name: string) => solved(inference, name, bound.slice(1), args);
        return type ? valuesOfType(inference, type, { ...NO_SCOPE, claim: "library", valuesOf }) : valuesOf(variable);
      },
    );
  };
  return variables.map((variable) => lazyItem(inference, () => solve(variable)));
}
