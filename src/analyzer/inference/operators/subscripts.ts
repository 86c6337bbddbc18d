import type { Slice, Subscript } from "../../syntax/ast.js";
import type { Activation } from "../calls/activation.js";
import { callSpecialMethod } from "../calls/calls.js";
import { isSubclass, typeOf } from "../classes/classes.js";
import { ownTypeArguments } from "../declarations/generics.js";
import { builtinInstance } from "../declarations/stubs.js";
import { asClaimed, declaredInstance } from "../declarations/type-values.js";
import { infer, lazily } from "../expressions.js";
import { narrowExpression } from "../flow/narrowing.js";
import type { Inference } from "../inference.js";
import { isTypingForm, typedDictItem } from "../libraries/typing.js";
import { writtenMember } from "../members/members.js";
import {
  asChanged,
  isSameValue,
  onlyConstant,
  onlyInteger,
  onlyValue,
  orDeclared,
  orUnknown,
  unionOver,
} from "../values/value-sets.js";
import {
  claimOf,
  type DictValue,
  type Item,
  instanceOf,
  isDeclared,
  isKnown,
  isNoneValue,
  itemOf,
  type KnownValue,
  NONE,
  sequence,
  text,
  UNKNOWN,
  type Values,
  withPositional,
} from "../values/values.js";
import { orderedItemsOf } from "./iteration.js";
import { builtinTypeName } from "./operators.js";

/** A larger dict is a table of data, and searching it for every lookup would be quadratic. */
const MAX_SEARCHED_ENTRIES = 256;

export function sliceOf(inference: Inference, bounds: readonly Item[]): Values {
  const value = builtinInstance(inference, "slice");
  return [value.kind === "instance" ? { ...value, items: bounds } : value];
}

export function inferSlice(
  inference: Inference,
  { lower, upper, step }: Slice,
  activation: Activation | undefined,
): Values {
  return sliceOf(
    inference,
    [lower, upper, step].map((bound) => (bound ? lazily(inference, bound, activation) : itemOf([NONE]))),
  );
}

export function inferSubscript(inference: Inference, node: Subscript, activation: Activation | undefined): Values {
  const index = lazily(inference, node.slice, activation);
  const values = unionOver(infer(inference, node.value, activation), (owner) => {
    if (!isKnown(owner)) return isTypingForm(owner, "Generic") || isTypingForm(owner, "Protocol") ? [owner] : UNKNOWN;
    return isNoneValue(owner) ? [] : subscriptValues(inference, owner, index, activation);
  });
  return values.some(claimOf) ? narrowExpression(inference, node, values) : values;
}

function subscriptValues(
  inference: Inference,
  owner: KnownValue,
  index: Item,
  activation: Activation | undefined,
): Values {
  const values = subscripted(inference, owner, index, activation);
  if (owner.kind === "class") return values;
  return orDeclared(values, () => {
    if (owner.kind === "instance" && isSubclass(inference, owner.cls, "typing.TypedDict"))
      return typedDictItem(inference, owner.cls, index);
    const isDeclaredOnly = builtinTypeName(owner) !== undefined || isDeclared(owner);
    const declared = isDeclaredOnly
      ? callSpecialMethod(inference, owner, "__getitem__", withPositional(index), activation)
      : undefined;
    return declared && asClaimed(inference, declared, claimOf(owner) ?? "library");
  });
}

function subscripted(inference: Inference, owner: KnownValue, index: Item, activation: Activation | undefined): Values {
  if (owner.kind === "dict") return lookedUp(owner, index);
  if (owner.kind === "class") {
    if (isSubclass(inference, owner, "enum.Enum")) return [instanceOf(owner)];
    // `Box[int]` stands in for `Box` in calls and as a base.
    const isCustom =
      owner.qualifiedName === "builtins.type" || (owner.node && writtenMember(inference, owner, "__class_getitem__"));
    return isCustom ? UNKNOWN : [owner];
  }
  const type = builtinTypeName(owner);
  const key = onlyValue(index.values());
  const items = orderedItemsOf(inference, owner);
  if (key?.kind === "instance" && key.cls.qualifiedName === "builtins.slice" && type) {
    const bounds = plainBounds(key.items);
    if (owner.kind === "constant" && (owner.type === "str" || owner.type === "bytes")) {
      return [
        bounds
          ? { ...owner, value: [...owner.value].slice(...bounds).join("") }
          : builtinInstance(inference, owner.type),
      ];
    }
    if (owner.kind === "sequence")
      return [
        {
          ...sequence(owner.type, bounds && !owner.mayHaveChanged ? items?.slice(...bounds) : undefined),
          typeArguments: ownTypeArguments(inference, owner),
        },
      ];
    const cls = typeOf(inference, owner);
    return cls ? [declaredInstance(cls, claimOf(owner), ownTypeArguments(inference, owner))] : UNKNOWN;
  }
  const position = onlyInteger(index.values());
  if (items && position !== undefined) {
    const values = items.at(position)?.values() ?? UNKNOWN;
    return "mayHaveChanged" in owner ? orUnknown(asChanged(values)) : values;
  }
  if (type === "str" && !claimOf(owner)) {
    const character =
      owner.kind === "constant" && position !== undefined ? [...String(owner.value)].at(position) : undefined;
    return [character === undefined ? builtinInstance(inference, "str", "declared") : text(character)];
  }
  if (type || isDeclared(owner)) return UNKNOWN;
  return callSpecialMethod(inference, owner, "__getitem__", withPositional(index), activation) ?? UNKNOWN;
}

/** The start and end of a slice without a step. */
function plainBounds(bounds: readonly Item[] | undefined): [number | undefined, number | undefined] | undefined {
  const [lower, upper, step] = (bounds ?? []).map((bound) => onlyConstant(bound.values()));
  const isPlain = [lower, upper].every((bound) => bound?.type === "int" || isNoneValue(bound)) && isNoneValue(step);
  return isPlain
    ? [lower?.type === "int" ? lower.value : undefined, upper?.type === "int" ? upper.value : undefined]
    : undefined;
}

function lookedUp(dict: DictValue, index: Item): Values {
  if (!dict.entries?.length || dict.entries.length > MAX_SEARCHED_ENTRIES) return UNKNOWN;
  const key = onlyConstant(index.values());
  const entry =
    key && dict.entries.findLast((candidate) => candidate.key.values().some((value) => isSameValue(value, key)));
  if (!entry) return UNKNOWN;
  const values = asChanged(entry.value.values());
  return dict.mayHaveChanged ? orUnknown(values) : values;
}
