import type { Call } from "../../syntax/ast.js";
import { ancestorsOf, frameOf } from "../../syntax/navigate.js";
import type { Activation } from "../calls/activation.js";
import { classValueOf, qualify, typeOf } from "../classes/classes.js";
import { stubClass } from "../declarations/stubs.js";
import { asClaimed, declaredInstance, lazyItem } from "../declarations/type-values.js";
import type { Inference } from "../inference.js";
import { attributeOf } from "../members/attributes.js";
import { bindingValues } from "../names/names.js";
import { declaredItemValues, orderedItemsOf } from "../operators/iteration.js";
import { sliceOf } from "../operators/subscripts.js";
import { settledEntries, settledItems } from "../values/containers.js";
import { truthOfValue } from "../values/truth.js";
import { distinct, mapKnown, onlyString, onlyValue, orUnknown, unanimous } from "../values/value-sets.js";
import {
  type Arguments,
  bool,
  type ClassValue,
  claimOf,
  type DictEntry,
  type Item,
  instanceOf,
  integer,
  isNoneValue,
  itemOf,
  NONE,
  type SequenceValue,
  sequence,
  text,
  UNKNOWN,
  type Values,
} from "../values/values.js";
import type { Library } from "./library.js";

export const builtins: Library = {
  modules: ["builtins"],
  call: (inference, callee, args, caller) => builtinCall(inference, callee.slice("builtins.".length), args, caller),
};

function builtinCall(
  inference: Inference,
  name: string,
  args: Arguments,
  caller: Activation | undefined,
): Values | undefined {
  const [first, second, third] = args.positional;
  if (args.hasUnknownPositional) return name === "super" || name === "type" ? UNKNOWN : undefined;
  switch (name) {
    case "super":
      return args.call ? superFromCall(inference, args.call, args, caller) : UNKNOWN;
    case "type":
      if (second) return classFromCall(inference, args);
      return mapKnown(first?.values() ?? UNKNOWN, (value) => {
        const type = claimOf(value) ? undefined : typeOf(inference, value);
        return type ? [type] : UNKNOWN;
      });
    case "list":
    case "tuple":
    case "set":
    case "frozenset":
      return [collected(inference, name, args)];
    case "dict":
      return [{ kind: "dict", node: args.call, entries: entriesFromCall(args) }];
    case "slice":
      return (
        first &&
        sliceOf(inference, second ? [first, second, third ?? itemOf([NONE])] : [itemOf([NONE]), first, itemOf([NONE])])
      );
    case "classmethod":
    case "staticmethod":
      return mapKnown(first?.values() ?? UNKNOWN, (fn) =>
        fn.kind === "function" ? [{ ...fn, role: name }] : name === "staticmethod" ? [fn] : UNKNOWN,
      );
    case "property": {
      const getter = onlyValue((first ?? args.keywords.get("fget"))?.values());
      return [{ kind: "property", getter: getter?.kind === "function" ? getter : undefined }];
    }
    case "getattr": {
      const attribute = onlyString(second?.values());
      if (!first || attribute === undefined) return UNKNOWN;
      const found = mapKnown(first.values(), (owner) => attributeOf(inference, owner, attribute, caller) ?? UNKNOWN);
      return third ? orUnknown(distinct([...found, ...third.values()])) : found;
    }
    case "len": {
      const length = (settledItems(first?.values()) ?? settledEntries(first?.values()))?.length;
      const string = onlyString(first?.values());
      return length === undefined
        ? string === undefined
          ? undefined
          : [integer([...string].length)]
        : [integer(length)];
    }
    case "bool": {
      const truth = first ? unanimous(first.values(), (value) => truthOfValue(inference, value)) : false;
      return truth === undefined ? undefined : [bool(truth)];
    }
    case "iter": {
      const iterator = first && !second ? stubClass(inference, ["typing", "Iterator"]) : undefined;
      return iterator && [declaredInstance(iterator, "library", [itemsOf(inference, first)])];
    }
    case "next":
      return asClaimed(
        inference,
        distinct([...itemsOf(inference, first).values(), ...(second?.values() ?? [])]),
        "library",
      );
    case "open":
      return openedFile(inference, args);
    default:
      return undefined;
  }
}

function itemsOf(inference: Inference, iterable: Item | undefined): Item {
  return lazyItem(inference, () =>
    mapKnown(iterable?.values() ?? UNKNOWN, (value) => declaredItemValues(inference, value, false)),
  );
}

function collected(inference: Inference, type: SequenceValue["type"], args: Arguments): SequenceValue {
  const [source] = args.positional;
  if (!source) return sequence(type, [], args.call);
  const value = onlyValue(source.values());
  const isSettled = value && (value.kind === "sequence" || value.kind === "dict") && !value.mayHaveChanged;
  const elements = [itemsOf(inference, source)];
  return { ...sequence(type, isSettled ? orderedItemsOf(inference, value) : undefined, args.call), elements };
}

function entriesFromCall(args: Arguments): DictEntry[] | undefined {
  const [source] = args.positional;
  const pairs = () =>
    settledItems(source?.values())?.map((pair) => {
      const [key, value, extra] = settledItems(pair.values()) ?? [];
      return key && value && !extra ? { key, value } : undefined;
    });
  const copied = source ? (settledEntries(source.values()) ?? pairs()) : [];
  if (args.hasUnknownKeywords || !copied?.every((entry) => entry !== undefined)) return undefined;
  return [...copied, ...[...args.keywords].map(([name, value]) => ({ key: itemOf([text(name)]), value }))];
}

function superFromCall(inference: Inference, call: Call, args: Arguments, caller: Activation | undefined): Values {
  let after = onlyValue(args.positional[0]?.values());
  let receivers = args.positional[1]?.values();
  if (args.positional.length === 0) {
    const method = ancestorsOf(call).find((node) => node.kind === "FunctionDef" && frameOf(node).kind === "ClassDef");
    const owner = method && frameOf(method);
    const parameter = method?.kind === "FunctionDef" ? method.parameters[0] : undefined;
    const binding = parameter && inference.moduleOf(call).file.scopes.bindingAt(parameter);
    if (owner?.kind !== "ClassDef" || !binding) return UNKNOWN;
    after = classValueOf(inference, owner);
    receivers = bindingValues(inference, binding, caller?.node === method ? caller : undefined);
  }
  const cls = after;
  if (cls?.kind !== "class" || !receivers) return UNKNOWN;
  return mapKnown(receivers, (receiver) =>
    (receiver.kind === "instance" && !receiver.claim) || receiver.kind === "class"
      ? [{ kind: "super", after: cls, receiver }]
      : UNKNOWN,
  );
}

/** Undefined when a key is not a known string. */
export function membersOfDict(values: Values | undefined): Map<string, Item> | undefined {
  const entries = settledEntries(values);
  const members = new Map<string, Item>();
  for (const { key, value } of entries ?? []) {
    const name = onlyString(key.values());
    if (name === undefined) return undefined;
    members.set(name, value);
  }
  return entries && members;
}

export function madeClass(inference: Inference, name: string, made: NonNullable<ClassValue["made"]>): ClassValue {
  return { kind: "class", name, qualifiedName: qualify(inference, made.call, name), made };
}

function classFromCall(inference: Inference, { call, positional: [name, bases, namespace] }: Arguments): Values {
  const baseItems = settledItems(bases?.values());
  if (!call || !baseItems) return UNKNOWN;
  const classes = baseItems
    .map((item) => onlyValue(item.values()))
    .map((base) => (base?.kind === "class" ? base : undefined));
  return [
    madeClass(inference, onlyString(name?.values()) ?? "type", {
      call,
      bases: classes,
      members: membersOfDict(namespace?.values()),
    }),
  ];
}

function openedFile(inference: Inference, args: Arguments): Values {
  const given = (args.positional[1] ?? args.keywords.get("mode"))?.values();
  const mode = !given || given.every(isNoneValue) ? "r" : onlyString(given);
  if (mode === undefined) return UNKNOWN;
  const binary = mode.includes("+") ? "BufferedRandom" : mode.includes("r") ? "BufferedReader" : "BufferedWriter";
  const cls = stubClass(inference, ["io", mode.includes("b") ? binary : "TextIOWrapper"]);
  return cls ? [instanceOf(cls, "open")] : UNKNOWN;
}
