// Attributes that code gives to an object from outside its class or module, anywhere in the project.

import { MAX_SEARCHED_FILES } from "../../project/search.js";
import type { Attribute, Call, Expression, Module, Name } from "../../syntax/ast.js";
import { allOfKind, descendants, enclosing, statementOf } from "../../syntax/navigate.js";
import { dottedName, finalName, isString } from "../../syntax/shapes.js";
import { isProtocol, mroOf, typeOf } from "../classes/classes.js";
import { declaredClassOf } from "../declarations/type-values.js";
import { librarySetterModules } from "../dependencies/library-members.js";
import { infer } from "../expressions.js";
import { type Inference, interned } from "../inference.js";
import { type ClassValue, isKnown, type KnownValue, type Value } from "../values/values.js";
import { methodOfReceiver, outsideStores, receiverStores } from "./attribute-stores.js";
import { namesSpeltFor } from "./computed-stores.js";
import { isCallee } from "./lookup.js";
import { classVariables } from "./members.js";

/** `box.size += 1` and `box.size = box.size + 1` need the attribute to exist already. */
export function readsOwnTarget(node: Attribute): boolean {
  const statement = statementOf(node);
  if (statement.kind === "AugAssign") return statement.target === node;
  const path = dottedName(node);
  if (statement.kind !== "Assign" || !path || !statement.targets.some((target) => dottedName(target) === path))
    return false;
  const isCertain = statement.value.kind === "Attribute" || statement.value.kind === "BinOp";
  return isCertain && descendants(statement.value, "Attribute").some((read) => dottedName(read) === path);
}

const setattrCalls = interned((_, tree: Module): readonly Call[] =>
  allOfKind(tree, "Call").filter(({ func }) => finalName(func) === "setattr"),
);

/** The owners in a module's `owner.name = ...` and `setattr(owner, "name", ...)`, apart from methods' own `self`. */
function storeOwners(inference: Inference, tree: Module, name: string): Expression[] {
  const assigned = (outsideStores(inference, tree).get(name) ?? []).filter((store) => !readsOwnTarget(store));
  const calls = setattrCalls(inference, tree).filter(({ args: [, key] }) => isString(key) && key.value === name);
  return [...assigned.map((store) => store.value), ...calls.flatMap(({ args }) => args.slice(0, 1))];
}

function mayBeSame(inference: Inference, candidate: KnownValue, owner: KnownValue): boolean {
  if (candidate.kind === "module" || owner.kind === "module") {
    return candidate.kind === "module" && owner.kind === "module" && candidate.module.name === owner.module.name;
  }
  if (candidate.kind === "function" && owner.kind === "function") return candidate.node === owner.node;
  const [stored, read] = [candidate, owner].map((value) => classBehind(inference, value));
  if (!stored || !read) return true;
  // What is declared as a protocol may be any object.
  return (
    mroOf(inference, read).includes(stored) || mroOf(inference, stored).includes(read) || isProtocol(inference, stored)
  );
}

/** The class whose members are found on the value: its type, or for a class and for `type[X]` that class. */
export function classBehind(inference: Inference, value: KnownValue): ClassValue | undefined {
  if (value.kind === "class") return value;
  return value.kind === "super" ? value.after : (declaredClassOf(value) ?? typeOf(inference, value));
}

/**
 * Whether code outside the owner's definition assigns the attribute. A store on an object of unknown type counts only
 * in the files that `trustsUnknown` accepts.
 */
export function isAssignedElsewhere(
  inference: Inference,
  owner: KnownValue,
  name: string,
  trustsUnknown: (tree: Module) => boolean,
): boolean {
  const modules = inference.project.search.modulesWhere(name, "stored");
  if (modules.length > MAX_SEARCHED_FILES) return true;
  return modules.some((module) => {
    const { tree } = module.file;
    const mayBeOwner = (value: Value) =>
      isKnown(value) ? mayBeSame(inference, value, owner) : value.kind === "unknown" && trustsUnknown(tree);
    return storeOwners(inference, tree, name).some((node) => infer(inference, node).some(mayBeOwner));
  });
}

/** The `instance.name = ...` targets outside the class's methods, where the instance is seen to be of this class. */
export function storesOnClass(inference: Inference, cls: ClassValue, name: string): Attribute[] {
  const isInstance = (value: Value) => value.kind === "instance" && value.cls === cls && !value.claim;
  return inference.project.search
    .modulesWhere(name, "stored")
    .slice(0, MAX_SEARCHED_FILES)
    .flatMap((module) => outsideStores(inference, module.file.tree).get(name) ?? [])
    .filter((store) => infer(inference, store.value).some(isInstance));
}

/** Whether a file that defines or names the owner's module or class calls `setattr` on it with a computed name. */
export function hasComputedStores(inference: Inference, owner: KnownValue): boolean {
  const cls = owner.kind === "module" ? undefined : classBehind(inference, owner);
  const mro = cls ? mroOf(inference, cls) : [];
  if (mro.slice(1).some((base) => handsToSetter(inference, base, "__init_subclass__"))) return true;
  if (owner.kind === "instance" && mro.some((base) => handsToSetter(inference, base, "__init__"))) return true;
  // `codes = LookupDict()`, then `setattr(codes, title, code)`, far from the class.
  const word = owner.kind === "module" ? owner.module.name.split(".").at(-1) : cls?.node?.name;
  const naming = (word === undefined ? [] : inference.project.search.modulesWhere("setattr", "called"))
    .map((module) => module.file)
    .filter((file) => word !== undefined && file.summary.names.includes(word));
  const inLibrary = (cls ? librarySetterModules(inference, cls) : []).map((module) => module.file);
  const trees = [...mro.flatMap(({ node }) => node?.root ?? []), ...[...naming, ...inLibrary].map(({ tree }) => tree)];
  return [...new Set(trees)].some((tree) =>
    setattrCalls(inference, tree).some(({ args: [target, key] }) => {
      if (!target || isString(key) || methodOfReceiver(inference, target)) return false;
      // A descriptor keeps its value under a name of its own.
      if (enclosing(target, "FunctionDef")?.name === "__set__") return false;
      if (key && namesSpeltFor(inference, key)?.length === 0) return false;
      return infer(inference, target).some((value) => isKnown(value) && mayBeSame(inference, value, owner));
    }),
  );
}

/** `def __init__(self): add_methods(self)`, where the helper calls `setattr` with computed names. */
function handsToSetter(inference: Inference, { node }: ClassValue, method: string): boolean {
  const hook = node && classVariables(inference, node).get(method)?.bindings.at(-1)?.node;
  const setsAny = (helper: Value) =>
    helper.kind === "function" &&
    helper.node !== undefined &&
    descendants(helper.node, "Call").some(({ func, args }) => finalName(func) === "setattr" && !isString(args[1]));
  return (hook ? descendants(hook, "Call") : []).some(
    ({ func, args }) => args.some((it) => methodOfReceiver(inference, it)) && infer(inference, func).some(setsAny),
  );
}

/** `def __init_subclass__(cls): cls.load = cls._load` runs before Python looks for abstract methods. */
export function writesToSubclasses(inference: Inference, cls: ClassValue): boolean {
  const hook = cls.node && classVariables(inference, cls.node).get("__init_subclass__")?.bindings.at(-1)?.node;
  if (!hook) return false;
  return (
    descendants(hook, "Attribute").some(
      ({ ctx, value }) => ctx === "store" && methodOfReceiver(inference, value) === hook,
    ) ||
    descendants(hook, "Call").some(({ func }) => finalName(func) === "setattr") ||
    handsToSetter(inference, cls, "__init_subclass__")
  );
}

/** `options = Options()`, then `parser.parse_args(namespace=options)`: an object that sets nothing is there to be filled. */
export function isBlankHandedOut(inference: Inference, use: Attribute, owner: KnownValue): boolean {
  const { value } = use;
  if (owner.kind !== "instance" || owner.origin !== "exact" || value.kind !== "Name" || isCallee(use)) return false;
  const isBlank = ({ node, qualifiedName }: ClassValue) =>
    node
      ? node.decorators.length === 0 && receiverStores(inference, node).size === 0
      : qualifiedName === "builtins.object";
  const isHandedOut = ({ index, parent }: Name) =>
    index < value.index && (parent.kind === "Keyword" || (parent.kind === "Call" && parent.args.length > 0));
  return (
    owner.cls.node !== undefined &&
    mroOf(inference, owner.cls).every(isBlank) &&
    Boolean(inference.moduleOf(value).file.scopes.resolve(value)?.references.some(isHandedOut))
  );
}
