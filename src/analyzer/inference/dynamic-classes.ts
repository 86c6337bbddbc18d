// Whether a class may have attributes that its statements do not show.

import { hasUnlistedMember } from "../stdlib/unlisted-members.js";
import type { Call, ClassDef, Expression, Node } from "../syntax/ast.js";
import { descendants, enclosing } from "../syntax/navigate.js";
import { dottedName, isDunder, isString } from "../syntax/shapes.js";
import { methodOfReceiver } from "./attribute-stores.js";
import { mayBeAddedByDecorator } from "./class-decorators.js";
import { hierarchyOf, metaclassOf, mroOf } from "./classes.js";
import { type Inference, interned } from "./inference.js";
import { writtenMember } from "./members.js";
import type { ClassValue } from "./values.js";

/** Bases whose instances are bags of attributes. */
const BAGS = new Set([
  "types.SimpleNamespace",
  "argparse.Namespace",
  "optparse.Values",
  "_thread._local",
  "threading.local",
  "types.ModuleType",
  "logging.LogRecord",
]);

/** These only pass on attributes that other code has set. */
const RELAYING_METHODS = new Set(["__setattr__", "__setstate__", "__copy__", "__deepcopy__", "copy", "clone"]);

interface ComputedStores {
  /** Names written out in calls such as `setattr(self, "size", 1)`. */
  readonly names: ReadonlySet<string>;
  readonly hasUnknownNames: boolean;
}

/** The argument that names the attribute, when the call sets one. */
function setName(call: Call): Node | undefined {
  if (call.func.kind === "Name") return call.func.id === "setattr" ? call.args[1] : undefined;
  return call.func.kind === "Attribute" && call.func.attr === "__setattr__" ? call.args.at(-2) : undefined;
}

/** The names that an expression can stand for, when the code spells them out: itself, or in the header of a loop. */
export function namesSpeltFor(inference: Inference, name: Node): string[] | undefined {
  if (isString(name)) return [name.value];
  const variable = name.kind === "Attribute" && name.attr === "__name__" ? name.value : name;
  const bindings = variable.kind === "Name" ? inference.moduleOf(name).file.scopes.resolve(variable)?.bindings : [];
  const loop = bindings?.length === 1 ? bindings[0]?.node.parent : undefined;
  if (loop?.kind !== "For" || (loop.iter.kind !== "Tuple" && loop.iter.kind !== "List")) return undefined;
  const { elts } = loop.iter;
  if (variable === name) return elts.every((each) => isString(each)) ? elts.map(({ value }) => value) : undefined;
  // Methods that are read from the class and put back, wrapped, were there before.
  const isOwn = (each: Expression) => each.kind === "Attribute" && methodOfReceiver(inference, each.value);
  return elts.every(isOwn) ? [] : undefined;
}

/** `changed = hook(self)` and then `self.__dict__.update(changed.__dict__)` brings nothing of another kind. */
function takesBackItself(inference: Inference, update: Node): boolean {
  const [source] = update.kind === "Call" ? update.args : [];
  if (source?.kind !== "Attribute" || source.attr !== "__dict__" || source.value.kind !== "Name") return false;
  const [binding, another] = inference.moduleOf(source).file.scopes.resolve(source.value)?.bindings ?? [];
  const statement = binding?.node.parent;
  if (another || statement?.kind !== "Assign" || statement.value.kind !== "Call") return false;
  const { args } = statement.value;
  return args.length === 1 && args.every((argument) => methodOfReceiver(inference, argument));
}

const computedStoresOf = interned((inference, node: ClassDef): ComputedStores => {
  // `self.child` and a later parameter are other objects; a local may be a new instance of the class.
  const isOtherObject = (owner: Expression | undefined) => {
    if (owner?.kind === "Attribute") return owner.attr !== "__class__";
    const binding =
      owner?.kind === "Name" ? inference.moduleOf(owner).file.scopes.resolve(owner)?.bindings[0] : undefined;
    return owner !== undefined && binding?.kind === "parameter" && !methodOfReceiver(inference, owner);
  };
  const names = new Set<string>();
  let hasUnknownNames = false;
  const record = (name: Node | undefined, at: Node) => {
    const written = name && namesSpeltFor(inference, name);
    if (written) for (const each of written) names.add(each);
    else if (!RELAYING_METHODS.has(enclosing(at, "FunctionDef")?.name ?? "")) hasUnknownNames = true;
  };
  const recordUse = (namespace: Node) => {
    const use = namespace.parent;
    if (use.kind === "Subscript" && use.ctx === "store") record(use.slice, use);
    else if (use.kind === "Attribute" && (use.attr === "update" || use.attr === "setdefault")) {
      if (!takesBackItself(inference, use.parent)) record(undefined, use);
    } else if (namespace.kind === "Attribute" && namespace.ctx === "store") record(undefined, use);
  };
  for (const call of descendants(node, "Call")) {
    const name = setName(call);
    if (name && !isOtherObject(call.func.kind === "Name" ? call.args[0] : undefined)) record(name, call);
    if (["vars", "locals"].includes(dottedName(call.func) ?? "")) recordUse(call);
  }
  for (const attribute of descendants(node, "Attribute"))
    if (
      (attribute.attr === "__dict__" || (attribute.attr === "__class__" && attribute.ctx === "store")) &&
      !isOtherObject(attribute.value)
    )
      recordUse(attribute);
  return { names, hasUnknownNames };
});

function setsComputed(inference: Inference, cls: ClassValue, name: string): boolean {
  const stores = cls.node && computedStoresOf(inference, cls.node);
  return stores !== undefined && (stores.hasUnknownNames || stores.names.has(name));
}

/** A metaclass of the project that takes part in making the class can put anything into it. */
export function hasCustomConstruction(inference: Inference, cls: ClassValue): boolean {
  const metaclass = metaclassOf(inference, cls);
  if (!metaclass || hierarchyOf(inference, metaclass).hasUnknownBase) return true;
  return mroOf(inference, metaclass).some(
    (base) =>
      base.node &&
      ["__new__", "__init__", "__prepare__", "__call__"].some((hook) => writtenMember(inference, base, hook)),
  );
}

const MODULES_WITHOUT_PRIVATE_MEMBERS = new Set(["builtins", "abc", "typing", "contextlib"]);

/** Stubs leave out private names, and the special methods that add nothing to a type. */
function mayBeLeftOutOfStub({ stub, qualifiedName }: ClassValue, name: string): boolean {
  const isUnlisted = stub && !isDunder(name) ? hasUnlistedMember(qualifiedName, name) : undefined;
  if (isUnlisted !== undefined) return isUnlisted;
  if (name === "__name__" && (stub?.module === "typing" || stub?.module === "abc")) return false;
  if (!stub || !name.startsWith("_")) return false;
  if (qualifiedName === "builtins.object") return /^__[lg][te]__$/.test(name);
  return (
    isDunder(name) ||
    !MODULES_WITHOUT_PRIVATE_MEMBERS.has(stub.module) ||
    /^_(?:abc_|is_|from_iterable|hash$|mapping$)/.test(name)
  );
}

export function mayHaveAnyAttribute(
  inference: Inference,
  cls: ClassValue,
  name: string,
  through: "instance" | "class",
): boolean {
  const { mro, hasUnknownBase } = hierarchyOf(inference, cls);
  if (hasUnknownBase) return true;
  const hasHook = (base: ClassValue) =>
    writtenMember(inference, base, "__getattr__") !== undefined ||
    (!base.stub && writtenMember(inference, base, "__getattribute__") !== undefined);
  for (const base of mro) {
    if (through === "instance" && (hasHook(base) || BAGS.has(base.qualifiedName))) return true;
    if (
      base.made
        ? !base.made.members
        : setsComputed(inference, base, name) || mayBeAddedByDecorator(inference, base, name)
    )
      return true;
    if (
      mayBeLeftOutOfStub(base, name) ||
      (through === "class" && base.stub?.isNative && base.stub.entry.metaclass && base.stub.module.includes("ctypes"))
    )
      return true;
  }
  return name === "__weakref__" || name === "__annotations__" || hasCustomConstruction(inference, cls);
}
