// Classes that get their subclasses at run time, where no `class` statement shows them.

import type { Attribute, Name, Raise } from "../../syntax/ast.js";
import { descendants, frameOf } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";
import { isDecoratedWith } from "../calls/decorators.js";
import { mroOf } from "../classes/classes.js";
import { isInstantiated, subclassesOf } from "../classes/subclasses.js";
import { stubClass } from "../declarations/stubs.js";
import { infer } from "../expressions.js";
import { comesFrom } from "../flow/origins.js";
import { type Inference, query } from "../inference.js";
import type { ClassValue, Value } from "../values/values.js";
import { methodOfReceiver, outsideStores } from "./attribute-stores.js";
import { findMember } from "./members.js";

const TEST_CASE_HELPER = /^(?:assert[A-Z]|addCleanup$|skipTest$|subTest$)/;

export function isJoinedLater(inference: Inference, cls: ClassValue, name: string): boolean {
  return (
    isHandedToFactory(inference, cls) ||
    isUnjoinedTestMixin(inference, cls) ||
    isFilledInByFactory(inference, cls, name)
  );
}

function referencesTo(inference: Inference, { node }: ClassValue): readonly Name[] {
  return (node && inference.moduleOf(node).file.scopes.bindingAt(node)?.variable.references) || [];
}

/** `Model = declarative_base(cls=Root)`: a class that is never called or inherited from, but is passed to a function. */
export function isHandedToFactory(inference: Inference, cls: ClassValue): boolean {
  const isHanded = (use: Name) => {
    const call = use.parent.kind === "Keyword" ? use.parent.parent : use.parent;
    if (call.kind !== "Call" || call.func === use || frameOf(use) !== use.root) return false;
    // `register(Plugin)` keeps the class. A factory hands back a new one, or has to make it with `type`.
    return call.parent.kind !== "Expr" || infer(inference, call.func).some((callee) => makesClasses(callee));
  };
  return (
    referencesTo(inference, cls).some(isHanded) &&
    subclassesOf(inference, cls).length === 0 &&
    !isInstantiated(inference, cls)
  );
}

function makesClasses(callee: Value): boolean {
  if (callee.kind !== "function" || !callee.node) return false;
  return (
    descendants(callee.node, "ClassDef").length > 0 ||
    descendants(callee.node, "Call").some(({ args }) => args.length === 3 && args[1]?.kind !== "Constant")
  );
}

/** `type(name, (Base,), {"size": 1})`, or an assignment to the class that such a call made. */
function isFilledInByFactory(inference: Inference, cls: ClassValue, name: string): boolean {
  const isListedAsBase = ({ parent }: Name) =>
    parent.kind === "Tuple" && !(parent.parent.kind === "Call" && finalName(parent.parent.func)?.startsWith("is"));
  if (!cls.node || !referencesTo(inference, cls).some(isListedAsBase)) return false;
  const isOnMadeClass = (store: Attribute) =>
    infer(inference, store.value).some((it) => it.kind === "class" && it.made);
  return (
    Boolean(outsideStores(inference, cls.node.root).get(name)?.some(isOnMadeClass)) ||
    inference.project.search.modulesWhere(name, "strings").length > 0
  );
}

/** Tests that call `TestCase`'s methods without inheriting them are joined to it by code that we cannot follow. */
const isUnjoinedTestMixin = query(false, (inference, cls: ClassValue): boolean => {
  const testCase = stubClass(inference, ["unittest.case", "TestCase"]);
  if (!cls.node || !testCase || mroOf(inference, cls).includes(testCase)) return false;
  const leansOnIt = ({ value, attr }: Attribute) =>
    TEST_CASE_HELPER.test(attr) &&
    methodOfReceiver(inference, value) &&
    findMember(inference, testCase, attr) &&
    !findMember(inference, cls, attr);
  if (!descendants(cls.node, "Attribute").some(leansOnIt)) return false;
  const children = subclassesOf(inference, cls);
  // pytest runs a class whose name starts with `Test` as it stands, unless other code makes something of it.
  if (cls.name.startsWith("Test") && children.length === 0 && referencesTo(inference, cls).length === 0) return false;
  return !children.some((child) => mroOf(inference, child).includes(testCase));
});

/** With `@abstractmethod` or `raise NotImplementedError`, a class says that its subclasses complete it. */
export function hasAbstractMethods(inference: Inference, { node }: ClassValue): boolean {
  if (!node) return false;
  const isStub = ({ exc }: Raise) =>
    exc !== undefined && comesFrom(inference, exc.kind === "Call" ? exc.func : exc, "builtins.NotImplementedError");
  return (
    descendants(node, "Raise").some(isStub) ||
    descendants(node, "FunctionDef").some((method) => isDecoratedWith(inference, method, ["abc.abstractmethod"]))
  );
}
