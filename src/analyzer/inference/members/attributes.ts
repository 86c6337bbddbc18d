// Attribute lookup: modules, classes, instances and `super()`.

import { gather } from "../../gather.js";
import type { Attribute } from "../../syntax/ast.js";
import { isDunder } from "../../syntax/shapes.js";
import type { Activation } from "../calls/activation.js";
import { functionValueOf, isInterface, roleOf } from "../calls/functions.js";
import { hasUnknownBase, isSubclass, metaclassOf, mroOf, typeOf } from "../classes/classes.js";
import { hasCustomConstruction } from "../classes/metaclasses.js";
import { slotsOf } from "../classes/slots.js";
import { builtinInstance } from "../declarations/stubs.js";
import { asClaimed, declaredClassOf, underDeclaration } from "../declarations/type-values.js";
import { infer } from "../expressions.js";
import { narrowExpression } from "../flow/narrowing.js";
import { type Inference, interned, namedQuery, query } from "../inference.js";
import { askLibraries } from "../libraries/index.js";
import { moduleMember } from "../names/modules.js";
import { assignedValues } from "../names/targets.js";
import { asChanged, distinct, orDeclared, orUnknown, unionOver } from "../values/value-sets.js";
import {
  type Claim,
  type ClassValue,
  claimOf,
  type InstanceValue,
  instanceOf,
  isKnown,
  isNoneValue,
  type KnownValue,
  type Member,
  type SuperValue,
  text,
  UNKNOWN,
  type Value,
  type Values,
} from "../values/values.js";
import { methodOfReceiver, outsideStores, receiverStores } from "./attribute-stores.js";
import { attributeDeclaration, declaredAttributeValues } from "./declared-attributes.js";
import { classView, instanceView, modelledValues } from "./descriptors.js";
import { reasonForAnyAttribute } from "./dynamic-classes.js";
import type { Reason } from "./lookup.js";
import { findMember, findMemberAmong, unmangled } from "./members.js";
import {
  dependsOnOverride,
  isRawDefault,
  isShadowable,
  isStandIn,
  isStoredFromOutside,
  mayBeRewritten,
} from "./replaced-values.js";

/** An attribute that exists, or may. Its values cost more than that answer, so they wait until they are needed. */
interface Found {
  /** Set when it only may exist. */
  readonly doubt: Reason | undefined;
  readonly values: (activation: Activation | undefined) => Values;
}

const POSSIBLE: Found = { doubt: "dynamic", values: () => UNKNOWN };
const PRESENT: Found = { doubt: undefined, values: () => UNKNOWN };

/** An attribute assigned in more places than this has no one type worth knowing. */
const MAX_STORES = 24;

function possibly(doubt: Reason | undefined): Found | undefined {
  return doubt && { doubt, values: () => UNKNOWN };
}

function certainly(values: Found["values"]): Found {
  return { doubt: undefined, values };
}

export function inferAttribute(inference: Inference, node: Attribute, activation: Activation | undefined): Values {
  const owners = infer(inference, node.value, activation);
  const values = unionOver(owners, (owner) => {
    if (owner.kind === "external") return [{ ...owner, qualifiedName: `${owner.qualifiedName}.${node.attr}` }];
    if (!isKnown(owner)) return UNKNOWN;
    // An owner without the attribute raises, and so adds no value.
    return attributeOf(inference, owner, node.attr, activation) ?? (isNoneValue(owner) ? [] : UNKNOWN);
  });
  if (values.every(isDefinition)) return values;
  // A declared type holds for what other code assigns too.
  const isReplaced = outsideStores(inference, node.root).has(node.attr) && !values.some(claimOf);
  const narrowed = narrowExpression(inference, node, values);
  return isReplaced ? orUnknown(narrowed) : narrowed;
}

function isBlank(value: Value): boolean {
  return (
    value.kind === "constant" && (value.type === "None" || value.type === "NotImplemented" || value.type === "Ellipsis")
  );
}

function isDefinition({ kind }: Value): boolean {
  return (
    kind === "method" ||
    kind === "function" ||
    kind === "class" ||
    kind === "module" ||
    kind === "unknown" ||
    kind === "external"
  );
}

/** Undefined when the value surely has no such attribute. */
export function attributeOf(
  inference: Inference,
  owner: KnownValue,
  name: string,
  activation?: Activation,
): Values | undefined {
  return find(inference, owner, name)?.values(activation);
}

export function hasAttribute(inference: Inference, owner: KnownValue, name: string): boolean | undefined {
  const found = find(inference, owner, name);
  return found ? (found.doubt ? undefined : true) : false;
}

/** By the definitions of the value's own class or module. `lookup` also asks the rest of the project. */
export function presenceOf(inference: Inference, owner: KnownValue, name: string): "present" | "absent" | Reason {
  const found = find(inference, owner, name);
  return found ? (found.doubt ?? "present") : "absent";
}

function find(inference: Inference, owner: KnownValue, name: string): Found | undefined {
  switch (owner.kind) {
    case "module": {
      const values = moduleMember(inference, owner.module, name);
      if (values) return values === UNKNOWN ? POSSIBLE : certainly(() => values);
      return isDunder(name) ? findOnInstance(inference, owner, name) : undefined;
    }
    case "class":
      return findOnClass(inference, owner, name);
    case "super":
      return findOnSuper(inference, owner, name);
    case "method":
      if (name === "__self__" || name === "__func__")
        return certainly(() => [name === "__self__" ? owner.receiver : owner.fn]);
      return find(inference, owner.fn, name);
    case "function":
      if (name === "__name__") return certainly(() => [text(owner.name)]);
      if (owner.isWrapped || owner.stub || (owner.node?.kind === "FunctionDef" && owner.node.decorators.length > 0))
        return POSSIBLE;
      return findOnInstance(inference, owner, name);
    case "property":
    case "partial":
      return findOnInstance(inference, owner, name) ?? POSSIBLE;
    default:
      return findOnInstance(inference, owner, name);
  }
}

/** Assignments through the first parameter of instance methods, or of class methods. */
function storesAlong(
  inference: Inference,
  mro: readonly ClassValue[],
  name: string,
  onlyOnClass: boolean,
): Attribute[] {
  const found: Attribute[] = [];
  for (const cls of mro) {
    if (!cls.node) continue;
    const stores = receiverStores(inference, cls.node);
    for (const store of stores.get(name) ?? stores.get(unmangled(cls, name)) ?? []) {
      const method = onlyOnClass ? methodOfReceiver(inference, store.value) : undefined;
      if (
        !method ||
        method.name === "__new__" ||
        roleOf(inference, functionValueOf(inference, method)) === "classmethod"
      )
        found.push(store);
    }
  }
  return found;
}

function storedValues(inference: Inference, stores: readonly Attribute[]): readonly Value[] {
  if (stores.length > MAX_STORES) return UNKNOWN;
  return gather(stores, (store) => asChanged(assignedValues(inference, store)));
}

function findOnInstance(inference: Inference, owner: KnownValue, name: string): Found | undefined {
  const cls = typeOf(inference, owner);
  if (!cls) return POSSIBLE;
  if (name === "__class__") return claimOf(owner) ? PRESENT : certainly(() => [cls]);
  if (owner.kind !== "instance") return findAlongType(inference, owner, cls, name);
  const modelled = askLibraries(inference, cls, (library) => library.instanceAttribute?.(inference, owner, name));
  if (modelled) return certainly(() => modelled);
  if (owner.claim) return findOnClaimed(inference, owner, owner.claim, name);
  const isPlain = !owner.items && !owner.enumMember && !owner.typeArguments;
  return isPlain
    ? findOnPlainInstance(inference, plainInstances(inference, cls)[owner.origin], name)
    : findAlongType(inference, owner, cls, name);
}

/** What is read through a claim rests on it too. Methods are bound to the very value, for its type arguments. */
function findOnClaimed(inference: Inference, owner: InstanceValue, claim: Claim, name: string): Found | undefined {
  const behind = declaredClassOf(owner);
  const { cls } = owner;
  const found = behind
    ? findOnClass(inference, behind, name)
    : findOnPlainInstance(inference, plainInstances(inference, cls).declared, name);
  if (!found || found.doubt) return found;
  return certainly(() => {
    const declared = behind ? undefined : declaredAttributeValues(inference, owner, cls, name);
    const member = behind ? undefined : findMember(inference, cls, name);
    // A library model has the last word on its fields, but knows nothing of type arguments.
    const modelled = member && modelledValues(inference, member, "instance");
    if (declared && (!modelled || owner.typeArguments)) return declared;
    if (member?.owner.stub) return stubAttributeValues(inference, member, owner, claim);
    const isProperty = member?.values().some(({ kind }) => kind === "property");
    const values =
      member && isProperty ? distinct(instanceView(inference, member, owner, undefined)) : found.values(undefined);
    return unionOver(values, (value) => {
      if (value.kind !== "method") return asClaimed(inference, [value], claim);
      if (value.receiver.kind === "instance" && value.receiver.cls === cls) return [{ ...value, receiver: owner }];
      return value.receiver === (behind ?? cls) ? [{ ...value, claim }] : UNKNOWN;
    });
  });
}

function stubAttributeValues(inference: Inference, member: Member, owner: InstanceValue, claim: Claim): Values {
  if (
    hasUnknownBase(inference, owner.cls) ||
    storesAlong(inference, mroOf(inference, owner.cls), member.name, false).length > 0
  )
    return UNKNOWN;
  return unionOver(instanceView(inference, member, owner, undefined), (value) =>
    value.kind === "method" ? [{ ...value, claim }] : asClaimed(inference, [value], claim),
  );
}

const plainInstances = interned((_, cls: ClassValue) => ({
  exact: instanceOf(cls),
  open: instanceOf(cls, "open"),
  declared: instanceOf(cls, "declared"),
}));

/** Most instances differ in nothing but their class, so that every `self.name` of a class shares one answer. */
const findOnPlainInstance = namedQuery(POSSIBLE, (inference, owner: InstanceValue, name): Found | undefined => {
  if (isInterface(inference, owner.cls)) return POSSIBLE;
  const found = findAlongType(inference, owner, owner.cls, name);
  if (!found || found.doubt) return found;
  // `self.total = self.total + 1` leads in a circle, which leaves the declared type standing.
  const declared = () => {
    const member = findMember(inference, owner.cls, name);
    const isModelled = member && modelledValues(inference, member, "instance");
    return isModelled ? undefined : declaredAttributeValues(inference, owner, owner.cls, name);
  };
  return certainly(() => orDeclared(sharedValues(inference, found), declared));
});

const sharedValues = query(UNKNOWN, (_, found: Found) => found.values(undefined));

function findAlongType(inference: Inference, owner: KnownValue, cls: ClassValue, name: string): Found | undefined {
  const mro = mroOf(inference, cls);
  const member = findMember(inference, cls, name);
  const stores = storesAlong(inference, mro, name, false);
  // `self.count += 1` needs the attribute to exist already.
  if (!member && stores.every((store) => store.parent.kind === "AugAssign")) {
    const holder = mro.find((base) => slotsOf(inference, base)?.includes(name));
    if (holder && !fillsItsSlots(inference, holder)) return PRESENT;
    // A metaclass's instance is a class that we know nothing about.
    const isSomeClass = owner.kind === "instance" && isSubclass(inference, cls, "builtins.type");
    return isSomeClass ? POSSIBLE : possibly(reasonForAnyAttribute(inference, cls, name, "instance"));
  }
  const inferred = (activation: Activation | undefined) => {
    const inherited = member ? instanceView(inference, member, owner, activation) : [];
    const isProperty =
      member?.bindings[0]?.kind === "function" && member.values().some((value) => value.kind === "property");
    if (isProperty && !inherited.every(isNoneValue)) return distinct(inherited);
    const values = distinct([...storedValues(inference, stores), ...inherited]);
    if (stores.some((store) => dependsOnOverride(inference, store, cls))) return orUnknown(values);
    if (values.every(isDefinition))
      return isShadowable(inference, cls, member) || isStandIn(member) ? orUnknown(values) : values;
    // A blank alone is a placeholder, which a subclass or a user fills in.
    const isExact = owner.kind === "instance" && owner.origin === "exact";
    const isPlaceholder =
      values.every(isBlank) && (!isExact || attributeDeclaration(inference, cls, name) !== undefined);
    const mayDiffer = isPlaceholder || mayBeRewritten(inference, cls, member) || isShadowable(inference, cls, member);
    return mayDiffer || (isStoredFromOutside(inference, mro, name) && !values.some(claimOf))
      ? orUnknown(values)
      : values;
  };
  return certainly((activation) => {
    const values = inferred(activation);
    // A library model has the last word on its fields.
    if (cls.stub || (member && modelledValues(inference, member, "instance"))) return values;
    const declared = declaredAttributeValues(inference, owner, cls, name) ?? UNKNOWN;
    return isRawDefault(values, declared) ? UNKNOWN : underDeclaration(inference, values, declared);
  });
}

/** In a class that assigns most of its slots itself, one that it never assigns stays empty. */
function fillsItsSlots(inference: Inference, cls: ClassValue): boolean {
  const stores = cls.node && receiverStores(inference, cls.node);
  const slots = slotsOf(inference, cls) ?? [];
  return slots.filter((slot) => stores?.has(slot)).length * 2 > slots.length;
}

const CLASS_STRINGS = new Set(["__name__", "__qualname__", "__module__"]);

function findOnClass(inference: Inference, cls: ClassValue, name: string): Found | undefined {
  if (CLASS_STRINGS.has(name)) return certainly(() => [builtinInstance(inference, "str")]);
  const metaclass = metaclassOf(inference, cls);
  if (name === "__class__") return metaclass ? certainly(() => [metaclass]) : PRESENT;
  if (name === "__dict__" || name === "__doc__") return PRESENT;
  const mro = mroOf(inference, cls);
  const member = findMember(inference, cls, name);
  const stores = storesAlong(inference, mro, name, true);
  if (member || stores.length > 0) {
    return certainly((activation) => {
      const values = distinct([
        ...(member ? classView(inference, member, cls, activation) : []),
        ...storedValues(inference, stores),
      ]);
      const mayBeReplaced =
        !values.every(isDefinition) &&
        ((values.every(isBlank) && !member?.owner.stub) ||
          isStoredFromOutside(inference, mro, name) ||
          mayBeRewritten(inference, cls, member));
      const possible = mayBeReplaced || isShadowable(inference, cls, member) ? orUnknown(values) : values;
      // Frameworks leave a column or a field object on the class, and only instances have the declared type.
      const isPlain =
        cls.node &&
        !hasUnknownBase(inference, cls) &&
        !hasCustomConstruction(inference, cls) &&
        !cls.node.decorators.length;
      return isPlain
        ? underDeclaration(inference, possible, declaredAttributeValues(inference, cls, cls, name) ?? UNKNOWN)
        : possible;
    });
  }
  if (!metaclass) return POSSIBLE;
  const onMetaclass = findOnInstance(inference, cls, name);
  if (onMetaclass) return onMetaclass;
  // In a metaclass, `cls` is an instance of it, and so has what its methods assign.
  if (isSubclass(inference, cls, "builtins.type") && storesAlong(inference, mro, name, false).length > 0)
    return POSSIBLE;
  if (mro.some((base) => slotsOf(inference, base)?.includes(name))) return PRESENT;
  return possibly(reasonForAnyAttribute(inference, cls, name, "class"));
}

function findOnSuper(inference: Inference, { after, receiver }: SuperValue, name: string): Found | undefined {
  const isOnClass = receiver.kind === "class" && mroOf(inference, receiver).includes(after);
  const cls = isOnClass ? receiver : typeOf(inference, receiver);
  if (!cls) return POSSIBLE;
  const mro = mroOf(inference, cls);
  if (!mro.includes(after)) return POSSIBLE;
  const member = findMemberAmong(inference, mro.slice(mro.indexOf(after) + 1), name);
  const isUnsure = hasUnknownBase(inference, cls);
  if (!member)
    return isUnsure ||
      name === "__class__" ||
      storesAlong(inference, mro, name, true).length > 0 ||
      mro.some((base) => (base.stub || base.made) && reasonForAnyAttribute(inference, base, name, "class"))
      ? POSSIBLE
      : undefined;
  return certainly((activation) => {
    const values = isOnClass
      ? classView(inference, member, cls, activation)
      : distinct(instanceView(inference, member, receiver, activation));
    return isUnsure && (!member.owner.node || (after.node?.bases.length ?? 0) > 1) ? orUnknown(values) : values;
  });
}
