// The final answer on whether a value has a member. `attributes.ts` reads the class and its bases; this adds what the
// rest of the project may do to them.

import type { StubReference } from "../../stdlib/stub.js";
import { hasUnlistedMember } from "../../stdlib/unlisted-members.js";
import type { Attribute, Expression, Module } from "../../syntax/ast.js";
import { descendants } from "../../syntax/navigate.js";
import { hasUnknownBase, hierarchyOf, isProtocol, isSubclass, isValueClass, mroOf } from "../classes/classes.js";
import { isDefinedBySomeHeir, isInstantiated, subclassDefines, subclassesOf } from "../classes/subclasses.js";
import { stubClass } from "../declarations/stubs.js";
import { reasonsInDependencies } from "../dependencies/library-members.js";
import { infer } from "../expressions.js";
import { isInTests } from "../flow/tests.js";
import type { Inference } from "../inference.js";
import { additionTo } from "../libraries/index.js";
import { familyOf } from "../values/families.js";
import { type ClassValue, claimOf, instanceOf, type KnownValue, type Value } from "../values/values.js";
import { methodOfReceiver, outsideStores, receiverStores } from "./attribute-stores.js";
import { hasAttribute, presenceOf } from "./attributes.js";
import { isOnlyOpenToKeywords } from "./dynamic-classes.js";
import { hasAbstractMethods, isHandedToFactory, isJoinedLater } from "./joined-classes.js";
import { findMember, ownMember } from "./members.js";
import {
  classBehind,
  hasComputedStores,
  isAssignedElsewhere,
  isBlankHandedOut,
  readsOwnTarget,
} from "./outside-stores.js";

/** Why a member that no definition shows may be there all the same. */
export type Reason =
  | "unseen-base"
  /** `__getattr__`, a computed `setattr`, a metaclass, or a module that writes its own namespace. */
  | "dynamic"
  | "decorator"
  /** Stubs leave out private names and much of what instances hold. */
  | "incomplete-stub"
  /** The declared type says what the value has at least: a protocol, an abstract class or an exception. */
  | "open-type"
  | "subclass"
  /** A factory or a test runner joins the class to others at run time. */
  | "joined-later"
  | "assigned-elsewhere"
  | "mock";

export type Lookup =
  { readonly status: "present" | "absent" } | { readonly status: "possible"; readonly reason: Reason };

const PRESENT: Lookup = { status: "present" };
const ABSENT: Lookup = { status: "absent" };

/** `use` is the place that reads it, which can tell more: a method that is called is not one that strangers assign. */
export function lookup(inference: Inference, owner: KnownValue, name: string, use?: Attribute): Lookup {
  const found = presenceAt(inference, owner, name, use);
  if (found === "present") return use && feedsItself(inference, use, owner) ? ABSENT : PRESENT;
  if (found !== "absent") return { status: "possible", reason: found };
  const [reason] = reasonsBeyondTheClass(inference, owner, name, use);
  return reason ? { status: "possible", reason } : ABSENT;
}

/** By the class's own definitions, and by what the use shows. */
export function presenceAt(
  inference: Inference,
  owner: KnownValue,
  name: string,
  use: Attribute | undefined,
): "present" | "absent" | Reason {
  const found = presenceOf(inference, owner, name);
  return found === "dynamic" && use && isNeverPassed(inference, use, owner) ? "absent" : found;
}

/** Cheapest first. The searches run only as far as the caller reads. */
export function* reasonsBeyondTheClass(
  inference: Inference,
  owner: KnownValue,
  name: string,
  use: Attribute | undefined,
): Generator<Reason> {
  if (owner.kind === "super") {
    if (hierarchyOf(inference, owner.after).problem || isHandedToFactory(inference, owner.after)) yield "joined-later";
    // In a cooperative class, `super()` reaches whatever a subclass lists after it.
    const reaches = (cls: ClassValue) =>
      hasAttribute(inference, { ...owner, receiver: instanceOf(cls) }, name) !== false;
    if (subclassesOf(inference, owner.after).some(reaches)) yield "subclass";
    return;
  }
  const cls = owner.kind === "module" ? undefined : classBehind(inference, owner);
  if (mayBeMock(inference, owner, name)) yield "mock";
  if (cls && isLeftOpenByStub(inference, owner, cls, name)) yield "open-type";
  const isCalled = use !== undefined && isCallee(use);
  const mayBeSubclass =
    owner.kind === "instance"
      ? owner.origin !== "exact"
      : owner.kind === "class" && !(use && namesClassItself(inference, use));
  if (cls && mayBeSubclass && countsOnSubclasses(inference, owner, cls, name, use)) yield "subclass";
  if (owner.kind === "constant" || owner.kind === "sequence" || owner.kind === "dict") return;
  if (owner.kind === "instance" && cls?.stub?.isNative && !isSubclass(inference, cls, "builtins.BaseException")) {
    // Some objects of C classes have a `__dict__`: `cached = lru_cache(load)`, then `cached.hits = 0`.
    if (use && !familyOf(inference, owner) && outsideStores(inference, use.root).has(name)) yield "assigned-elsewhere";
    return;
  }

  const mro = cls ? mroOf(inference, cls) : [];
  if (hasComputedStores(inference, owner) || (use && isBlankHandedOut(inference, use, owner))) yield "dynamic";
  if (
    !isCalled &&
    mro.some(
      (base) =>
        isDeclaredInStubFile(inference, base, name) ||
        (owner.kind === "instance" && hidesInstanceData(inference, base, name)),
    )
  )
    yield "incomplete-stub";
  if (cls && mayBeSubclass && isJoinedLater(inference, cls, name)) yield "joined-later";
  // Tests replace methods on all sorts of objects. Their stores of unknown owner vouch only for data, and for what a
  // fixture gives the tests themselves: `request.instance.make_app = make_app`.
  const mayHold = (tree: Module) => !isCalled || !isInTests(inference, tree) || isInTests(inference, cls?.node ?? tree);
  const isOpen = cls?.node !== undefined && !isTakenByConstructor(inference, cls, name);
  const isHome = (tree: Module) => tree === use?.root || mro.some(({ node }) => node?.root === tree);
  if (
    isAssignedElsewhere(
      inference,
      owner,
      name,
      (tree) => owner.kind !== "module" && ((isOpen && mayHold(tree)) || isHome(tree)),
    )
  )
    yield "assigned-elsewhere";
  // A library model knows better than the library's source what that adds.
  if (!cls || additionTo(inference, cls, name) === undefined) yield* reasonsInDependencies(inference, owner, name);
}

export function isCallee(node: Expression): boolean {
  return node.parent.kind === "Call" && node.parent.func === node;
}

/** Tests put mocks in the place of functions and classes, and declare a mock as what it stands for. */
function mayBeMock(inference: Inference, owner: KnownValue, name: string): boolean {
  const isReplaceable =
    owner.kind === "function" || owner.kind === "method" || owner.kind === "class" || claimOf(owner);
  const mock = isReplaceable ? stubClass(inference, ["unittest.mock", "AsyncMock"]) : undefined;
  return mock !== undefined && findMember(inference, mock, name) !== undefined;
}

/** What is commonly passed where the class on the left is declared. */
const STAND_INS: Readonly<Record<string, readonly StubReference[]>> = {
  "builtins.bytes": [
    ["builtins", "bytearray"],
    ["builtins", "memoryview"],
  ],
  "builtins.complex": [
    ["builtins", "float"],
    ["builtins", "int"],
  ],
  "builtins.dict": [
    ["collections", "OrderedDict"],
    ["collections", "defaultdict"],
    ["collections", "Counter"],
  ],
  "builtins.float": [["builtins", "int"]],
  "builtins.int": [["enum", "IntFlag"]],
  "builtins.str": [["enum", "StrEnum"]],
  "datetime.date": [["datetime", "datetime"]],
  "datetime.tzinfo": [
    ["zoneinfo", "ZoneInfo"],
    ["datetime", "timezone"],
  ],
  "pathlib.PurePath": [["pathlib", "Path"]],
};

function isLeftOpenByStub(inference: Inference, owner: KnownValue, cls: ClassValue, name: string): boolean {
  // Each of a parser's `converters` becomes a method, and `super.name` has a message of its own.
  if (name.startsWith("get") && isSubclass(inference, cls, "configparser.RawConfigParser")) return true;
  if (cls.qualifiedName === "builtins.super") return true;
  if (owner.kind !== "instance" || owner.origin === "exact") return false;
  if (!cls.stub) return owner.claim !== undefined && isProtocol(inference, cls);
  if (!isValueClass(inference, cls))
    return owner.origin === "declared" || isSubclass(inference, cls, "builtins.BaseException");
  if (!owner.claim) return false;
  // A named tuple has whatever fields it likes.
  if (cls.qualifiedName === "builtins.tuple")
    return !findMember(inference, stubClass(inference, ["builtins", "list"]) ?? cls, name);
  return (STAND_INS[cls.qualifiedName] ?? []).some((reference) =>
    findMember(inference, stubClass(inference, reference) ?? cls, name),
  );
}

function countsOnSubclasses(
  inference: Inference,
  owner: KnownValue,
  cls: ClassValue,
  name: string,
  use: Attribute | undefined,
): boolean {
  const claim = claimOf(owner);
  if (!cls.node && !claim) return false;
  // One subclass that may have it is enough for the caller who declares the base.
  if (claim && isDefinedBySomeHeir(inference, cls, name)) return true;
  if (claim && subclassesOf(inference, cls).some((child) => hasAttribute(inference, instanceOf(child), name) !== false))
    return true;
  if (!subclassDefines(inference, cls, name)) return false;
  // A class that is used as it stands cannot count on its subclasses for the methods that it calls.
  return (
    !use ||
    claim !== undefined ||
    !isCallee(use) ||
    !(isUsedAsItStands(inference, cls, use) || isAskedOfSuper(inference, cls, name))
  );
}

function isUsedAsItStands(inference: Inference, cls: ClassValue, use: Attribute): boolean {
  if (!methodOfReceiver(inference, use.value) || !isInstantiated(inference, cls) || hasAbstractMethods(inference, cls))
    return false;
  // `kind = Decimal` in a subclass is a setting that the base asks for, and no method that it has lost.
  return !subclassesOf(inference, cls).some(
    (child) => ownMember(inference, child, use.attr)?.bindings[0]?.kind === "assignment",
  );
}

/** An override that calls `super()` and finds nothing shows that the method belongs in the base. */
function isAskedOfSuper(inference: Inference, cls: ClassValue, name: string): boolean {
  const findsNothing = (value: Value) => value.kind === "super" && lookup(inference, value, name) === ABSENT;
  return subclassesOf(inference, cls).some(
    ({ node }) =>
      node?.bases.length === 1 &&
      descendants(node, "Attribute").some(
        ({ attr, value }) => attr === name && infer(inference, value).some(findsNothing),
      ),
  );
}

function namesClassItself(inference: Inference, { value }: Attribute): boolean {
  let root = value;
  while (root.kind === "Attribute" && root.attr !== "__class__") root = root.value;
  const bindings =
    root.kind === "Name" ? (inference.moduleOf(root).file.scopes.resolve(root)?.bindings ?? []) : undefined;
  return bindings?.every(({ kind }) => kind === "class" || kind === "import") ?? false;
}

/**
 * With `def __init__(self, size)`, a missing `self.size = size` is a bug, even if another file assigns `.size` on an
 * object of unknown type.
 */
function isTakenByConstructor(inference: Inference, cls: ClassValue, name: string): boolean {
  const init = findMember(inference, cls, "__init__")?.bindings.at(-1);
  return init?.kind === "function" && init.node.parameters.some((parameter) => parameter.name === name);
}

const WELL_DESCRIBED = /^(?:builtins|abc|typing|_collections_abc|enum|dataclasses|contextlib|unittest)\b/;

/** Stubs list the methods of a class, but often not all that those methods assign. */
function hidesInstanceData(inference: Inference, cls: ClassValue, name: string): boolean {
  const { stub, qualifiedName } = cls;
  if (!stub || stub.isNative || hasUnlistedMember(qualifiedName, name) !== undefined) return false;
  return !WELL_DESCRIBED.test(stub.module) && !isValueClass(inference, cls);
}

/** Compiled code fills in attributes that only the module's `.pyi` file shows. */
function isDeclaredInStubFile(inference: Inference, { node }: ClassValue, name: string): boolean {
  const path = node && `${inference.moduleOf(node).path}i`;
  return (
    path !== undefined && inference.project.hasFile(path) && inference.project.file(path).summary.defined.includes(name)
  );
}

/** `self.__dict__.update(options)` gives a class no method, unless some call in the project has that keyword. */
function isNeverPassed(inference: Inference, use: Attribute, owner: KnownValue): boolean {
  if (owner.kind !== "instance" || !isCallee(use) || !(owner.claim || methodOfReceiver(inference, use.value)))
    return false;
  const { search } = inference.project;
  return (
    isOnlyOpenToKeywords(inference, owner.cls, use.attr) &&
    (["keywords", "strings"] as const).every((how) => search.modulesWhere(use.attr, how).length === 0)
  );
}

/** `self.size = self.size` and `box.size += 1` read what only they would write, whatever an annotation declares. */
function feedsItself(inference: Inference, use: Attribute, owner: KnownValue): boolean {
  if (owner.kind !== "instance" || !owner.cls.node || owner.claim) return false;
  const { attr } = use;
  const isWritten =
    use.ctx === "store" ||
    (use.parent.kind === "Assign" && use.parent.value === use) ||
    outsideStores(inference, use.root).has(attr);
  if (!isWritten || !readsOwnTarget(use) || hasUnknownBase(inference, owner.cls)) return false;
  const isInert = (cls: ClassValue) =>
    cls.qualifiedName === "builtins.object" ||
    (cls.node?.decorators.length === 0 &&
      cls.node.keywords.length === 0 &&
      !ownMember(inference, cls, "__getattr__") &&
      descendants(cls.node, "Name").every(({ id }) => id !== "setattr") &&
      (ownMember(inference, cls, attr)?.bindings ?? []).every(({ kind }) => kind === "annotation") &&
      (receiverStores(inference, cls.node).get(attr) ?? []).every(readsOwnTarget));
  const mro = mroOf(inference, owner.cls);
  const homes = [use.root, ...mro.flatMap(({ node }) => node?.root ?? [])];
  if (
    !mro.every(isInert) ||
    homes.some((tree) =>
      outsideStores(inference, tree)
        .get(attr)
        ?.some((store) => !readsOwnTarget(store)),
    )
  )
    return false;
  return owner.origin === "exact" || !subclassDefines(inference, owner.cls, attr);
}
