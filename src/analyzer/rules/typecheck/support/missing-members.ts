// When a member that inference cannot find is proof of an error.
import {
  type ClassValue,
  instanceOf,
  isKnown,
  isNoneValue,
  type KnownValue,
  type Value,
} from "../../../inference/values/values.js";
import { modulesWhere } from "../../../project/spellings.js";
import { hasUnlistedMember } from "../../../stdlib/unlisted-members.js";
import type { Attribute, Node } from "../../../syntax/ast.js";
import { contains, descendants, frameOf, textOf } from "../../../syntax/navigate.js";
import { dottedName, finalName, isString } from "../../../syntax/shapes.js";
import type { ProjectFacts } from "../../define-rule.js";
import {
  hasComputedStores,
  isAssignedElsewhere,
  isInstantiated,
  readsOwnTarget,
  subclassDefines,
  subclassesOf,
} from "../../support/far-definitions.js";
import { isMixin } from "../../support/protocol-use.js";
import { isTestMixin } from "./test-mixins.js";

/** The owners of `node`, when none of them can have the attribute. */
export function ownersLacking(node: Attribute, context: ProjectFacts): KnownValue[] {
  const { model, options } = context;
  const values = model.infer(node.value);
  if (options["ignore-on-opaque-inference"] && !values.every(isKnown)) return [];
  const owners: KnownValue[] = [];
  for (const value of values) {
    if (!isKnown(value) || (isNoneValue(value) && options["ignore-none"])) continue;
    const has = model.hasAttribute(value, node.attr);
    if (has !== false && (has || !isNeverPassed(node, value, context)) && !feedsItself(node, value, context)) return [];
    owners.push(value);
  }
  if (
    owners.length === 0 ||
    model.context.isErrorExpected(node, "AttributeError") ||
    context.model.context.isLazilyEvaluated(node)
  )
    return [];
  if (isTestedFor(node, context) || owners.some((owner) => isIgnored(owner, node, context))) return [];
  return owners.some((owner) => mayGetItAnyway(owner, node, context)) ? [] : owners;
}

/** A class that keeps its keyword arguments as attributes gets no method that way, unless some code spells the keyword. */
function isNeverPassed(node: Attribute, owner: KnownValue, { model, project }: ProjectFacts): boolean {
  return (
    owner.kind === "instance" &&
    isCallee(node) &&
    model.isOnlyOpenToKeywords(owner.cls, node.attr) &&
    model.methodOfReceiver(node.value) !== undefined &&
    modulesWhere(project, node.attr, "keyword").length === 0
  );
}

function isCallee(node: Attribute): boolean {
  return node.parent.kind === "Call" && node.parent.func === node;
}

/** `self.size = self.size` and `box.size += 1` read what only they would write, whatever an annotation declares. */
function feedsItself(node: Attribute, owner: KnownValue, { model }: ProjectFacts): boolean {
  if (owner.kind !== "instance" || !owner.cls.node) return false;
  const isWritten =
    node.ctx === "store" ||
    model.outsideStores(node.root).has(node.attr) ||
    (node.parent.kind === "Assign" && node.parent.value === node);
  if (!isWritten || !readsOwnTarget(node)) return false;
  const { mro, hasUnknownBase } = model.hierarchyOf(owner.cls);
  const isInert = (cls: (typeof mro)[number]) =>
    cls.qualifiedName === "builtins.object" ||
    (cls.node?.decorators.length === 0 &&
      cls.node.keywords.length === 0 &&
      !model.ownMember(cls, "__getattr__") &&
      descendants(cls.node, "Name").every(({ id }) => id !== "setattr") &&
      (model.ownMember(cls, node.attr)?.bindings ?? []).every(({ kind }) => kind === "annotation") &&
      (model.receiverStores(cls.node).get(node.attr) ?? []).every(readsOwnTarget));
  return !hasUnknownBase && mro.every(isInert);
}

/** Under `hasattr` or `getattr` of that name, or, for the standard library, in code meant for another Python. */
function isTestedFor(node: Attribute, facts: ProjectFacts): boolean {
  const { model } = facts;
  if (model.context.isVouchedFor(node, "attr-defined", "reportAttributeAccessIssue", "unresolved-attribute"))
    return true;
  // `if action == "remove": self.remove()` tests the action, and not the object.
  const isDispatch = (test: Node) => test.kind === "Compare" && test.comparisons[0]?.op === "==" && isCallee(node);
  const mentions = (test: Node) =>
    descendants(test, "Constant").some(
      (constant) => isString(constant) && constant.value === node.attr && !isDispatch(constant.parent),
    );
  const probesOwner = (test: Node) =>
    descendants(test, "Call").some(
      ({ func, args: [first] }) =>
        finalName(func) === "hasattr" && first && dottedName(first) === dottedName(node.value),
    );
  const isStdlib = model
    .infer(node.value)
    .some(
      (value) =>
        isKnown(value) &&
        (value.kind === "module"
          ? value.module.kind === "stdlib"
          : !(value.kind === "class" ? value : model.typeOf(value))?.node),
    );
  if (isStdlib && facts.model.context.isForOtherEnvironment(node)) return true;
  return facts.model.context
    .guardsAround(node)
    .some(({ test }) => !contains(test, node) && (mentions(test) || probesOwner(test)));
}

function matchesModule(name: string, pattern: string): boolean {
  const expression = pattern
    .replace(/[.+^${}()|\\]/g, "\\$&")
    .replaceAll("*", ".*")
    .replaceAll("?", ".");
  return new RegExp(`^${expression}(?:\\.|$)`).test(name);
}

function isIgnored(owner: KnownValue, node: Attribute, context: ProjectFacts): boolean {
  const { model, options, project } = context;
  const cls = owner.kind === "class" ? owner : owner.kind === "super" ? owner.after : model.typeOf(owner);
  const qualifiedName = owner.kind === "module" ? owner.module.name : (cls?.qualifiedName ?? "");
  const spellings = [node.attr, textOf(node), `${qualifiedName}.${node.attr}`];
  if (options["generated-members"].some((pattern) => spellings.some((spelling) => pattern.match(spelling))))
    return true;
  const home =
    owner.kind === "module"
      ? qualifiedName
      : cls?.node
        ? project.moduleOf(cls.node.root).name
        : (cls?.stub?.module ?? "");
  if (options["ignored-modules"].some((pattern) => matchesModule(home, pattern))) return true;
  if (
    options["ignored-classes"].some((name) => name === qualifiedName || (owner.kind !== "module" && name === cls?.name))
  )
    return true;
  return owner.kind !== "module" && cls !== undefined && isMixin(cls, "no-member", context);
}

const UNFINISHED = /Base|Abstract/;

/** The standard library hands out these modules' classes themselves, never subclasses with more members. */
const VALUE_MODULES = new Set([
  "builtins",
  "datetime",
  "decimal",
  "fractions",
  "pathlib",
  "re",
  "subprocess",
  "urllib.parse",
  "uuid",
]);

function mayGetItAnyway(owner: KnownValue, node: Attribute, context: ProjectFacts): boolean {
  const { model } = context;
  const name = node.attr;
  if (owner.kind === "super") {
    if (model.hierarchyOf(owner.after).problem || isHandedToFactory(owner.after, context)) return true;
    // In a cooperative class, `super()` reaches whatever a subclass lists after it.
    return subclassesOf(owner.after, context).some(
      (cls) => model.hasAttribute({ ...owner, receiver: instanceOf(cls) }, name) !== false,
    );
  }
  // Tests put mocks in the place of functions and classes.
  const mock = ["function", "method", "class"].includes(owner.kind)
    ? model.stdlibClass("unittest.mock", "AsyncMock")
    : undefined;
  if (mock && model.findMember(mock, name)) return true;
  const cls = owner.kind === "class" ? owner : model.typeOf(owner);
  // Each of a parser's `converters` becomes a method.
  if (cls && name.startsWith("get") && model.isSubclass(cls, "configparser.RawConfigParser")) return true;
  // `super.name` has a message of its own.
  if (cls?.qualifiedName === "builtins.super") return true;
  if (owner.kind === "instance" && owner.origin !== "exact" && cls?.stub) {
    const isClosed =
      cls.stub.entry.isFinal ||
      (VALUE_MODULES.has(cls.stub.module) && !model.isSubclass(cls, "builtins.BaseException"));
    if (!isClosed && (owner.origin === "declared" || model.isSubclass(cls, "builtins.BaseException"))) return true;
  }
  const mayBeSubclass =
    owner.kind === "instance" ? owner.origin !== "exact" : owner.kind === "class" && !namesClassItself(node, context);
  const isCalled = isCallee(node);
  // A class that is used as it stands cannot count on its subclasses for the methods that it calls.
  if (
    cls &&
    mayBeSubclass &&
    subclassDefines(cls, name, context) &&
    !(isCalled && (isUsedAsItStands(cls, node, context) || isAskedOfSuper(cls, name, context)))
  )
    return true;
  if (owner.kind === "constant" || owner.kind === "sequence" || owner.kind === "dict") return false;
  if (owner.kind === "instance" && cls?.stub?.isNative && !model.isSubclass(cls, "builtins.BaseException"))
    return false;
  const mro = cls && owner.kind !== "module" ? model.hierarchyOf(cls).mro : [];
  const homes = new Set([node.root, ...mro.flatMap((base) => base.node?.root ?? [])]);
  if (model.hasAttribute(owner, name) === true) {
    return [...homes].some((tree) =>
      model
        .outsideStores(tree)
        .get(name)
        ?.some((store) => !readsOwnTarget(store)),
    );
  }
  if (hasComputedStores(owner, context) || (!isCalled && mro.some((base) => isDeclaredInStub(base, name, context))))
    return true;
  if (cls && mayBeSubclass && (isHandedToFactory(cls, context) || isUnjoinedMixin(cls, context))) return true;
  if (cls && mayBeSubclass && isFilledInByFactory(cls, name, context)) return true;
  if (!isCalled && owner.kind === "instance" && mro.some((base) => hidesInstanceData(base, name))) return true;
  // Tests replace methods on all sorts of objects, so a far-off store of unknown owner only vouches for data.
  const isOpenData = cls?.node !== undefined && !isCalled && !isTakenByConstructor(cls, name, context);
  return isAssignedElsewhere(
    owner,
    name,
    (tree) => owner.kind !== "module" && (homes.has(tree) || isOpenData),
    context,
  );
}

/** A class that takes `name` when it is made does not wait for strangers to assign `.name`. */
function isTakenByConstructor(cls: ClassValue, name: string, { model }: ProjectFacts): boolean {
  const init = model.findMember(cls, "__init__")?.bindings.at(-1);
  return init?.kind === "function" && init.node.parameters.some((parameter) => parameter.name === name);
}

const WELL_DESCRIBED = /^(?:builtins|abc|typing|_collections_abc|enum|dataclasses|contextlib|unittest)\b/;

/** Stubs list the methods of a class, but often not all that those methods assign. */
function hidesInstanceData({ stub, qualifiedName }: ClassValue, name: string): boolean {
  if (hasUnlistedMember(qualifiedName, name) !== undefined) return false;
  return stub !== undefined && !stub.isNative && !WELL_DESCRIBED.test(stub.module) && !VALUE_MODULES.has(stub.module);
}

/** Factories build subclasses of a base with `type(name, bases, {"attribute": ...})`, or assign to the class they made. */
function isFilledInByFactory(cls: ClassValue, name: string, { model, project }: ProjectFacts): boolean {
  if (!cls.node || !(UNFINISHED.test(cls.name) || cls.node.root.source.text.includes(`(${cls.name},)`))) return false;
  const isOnMadeClass = (store: Attribute) => model.infer(store.value).some((it) => it.kind === "class" && it.made);
  if (model.outsideStores(cls.node.root).get(name)?.some(isOnMadeClass)) return true;
  return modulesWhere(project, name, "key").length > 0;
}

/** Compiled code fills in attributes that only the module's stub shows. */
function isDeclaredInStub({ node }: ClassValue, name: string, { project }: ProjectFacts): boolean {
  const stub = node && project.repository.text(`${project.moduleOf(node.root).path}i`);
  return Boolean(stub) && new RegExp(`^[ \\t]+${name}:`, "m").test(stub ?? "");
}

/** A base that no `class` statement inherits from, and that its module passes to a function, gets its subclasses there. */
function isHandedToFactory(cls: ClassValue, context: ProjectFacts): boolean {
  const uses =
    cls.node && UNFINISHED.test(cls.name)
      ? context.project.moduleOf(cls.node.root).file.scopes.bindingAt(cls.node)?.variable.references
      : undefined;
  const isHanded = uses?.some(
    (use) => use.parent.kind === "Call" && use.parent.func !== use && frameOf(use) === use.root,
  );
  return Boolean(isHanded) && subclassesOf(cls, context).length === 0;
}

/** An override that calls `super()` and finds nothing shows that the method belongs in the base. */
function isAskedOfSuper(cls: ClassValue, name: string, context: ProjectFacts): boolean {
  const { model } = context;
  const findsNothing = (value: Value) => value.kind === "super" && model.hasAttribute(value, name) === false;
  return subclassesOf(cls, context).some(
    ({ node }) =>
      node?.bases.length === 1 &&
      !isMixin(model.classOf(node), "no-member", context) &&
      descendants(node, "Attribute").some(({ attr, value }) => attr === name && model.infer(value).some(findsNothing)),
  );
}

function isUnjoinedMixin(cls: ClassValue, context: ProjectFacts): boolean {
  const { model } = context;
  return (
    isTestMixin(cls, model) && !subclassesOf(cls, context).some((it) => model.isSubclass(it, "unittest.case.TestCase"))
  );
}

function isUsedAsItStands(cls: ClassValue, node: Attribute, context: ProjectFacts): boolean {
  const isOwnCall = context.model.methodOfReceiver(node.value) !== undefined;
  if (!isOwnCall || UNFINISHED.test(cls.name) || !isInstantiated(cls, context)) return false;
  // `kind = Decimal` in a subclass is a setting that the base asks for, and no method that it has lost.
  return !subclassesOf(cls, context).some(
    (child) => context.model.ownMember(child, node.attr)?.bindings[0]?.kind === "assignment",
  );
}

function namesClassItself({ value }: Attribute, { scopes }: ProjectFacts): boolean {
  let root = value;
  while (root.kind === "Attribute" && root.attr !== "__class__") root = root.value;
  return (
    root.kind === "Name" &&
    (scopes.resolve(root)?.bindings ?? []).every(({ kind }) => kind === "class" || kind === "import")
  );
}
