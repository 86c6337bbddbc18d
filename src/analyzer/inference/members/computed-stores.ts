// The attributes that a class's methods set through `setattr` and `__dict__`.
import type { Attribute, Call, ClassDef, Expression, If, Name, Node } from "../../syntax/ast.js";
import { ancestorsOf, blockContains, descendants, enclosing, ownNodes } from "../../syntax/navigate.js";
import { dottedName, isNamed, isString } from "../../syntax/shapes.js";
import { hierarchyOf } from "../classes/classes.js";
import { type Inference, interned } from "../inference.js";
import type { ClassValue } from "../values/values.js";
import { methodOfReceiver } from "./attribute-stores.js";

/** These only pass on attributes that other code has set. */
const RELAYING_METHODS = new Set(["__setattr__", "__setstate__", "__copy__", "__deepcopy__", "copy", "clone"]);

interface ComputedStores {
  /** Names written out in calls such as `setattr(self, "size", 1)`. */
  readonly names: ReadonlySet<string>;
  /** How the computed names begin. An empty one stands for any name. */
  readonly prefixes: readonly string[];
  /** Whether a method stores the keyword arguments that it gets. */
  readonly keepsKeywords: boolean;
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

/** A copy of `self.__dict__`, or of `changed.__dict__` after `changed = hook(self)`, brings nothing of another kind. */
function takesBackItself(inference: Inference, update: Node): boolean {
  const [source] = update.kind === "Call" ? update.args : [];
  if (source?.kind !== "Attribute" || source.attr !== "__dict__" || source.value.kind !== "Name") return false;
  if (methodOfReceiver(inference, source.value)) return true;
  const [binding, another] = inference.moduleOf(source).file.scopes.resolve(source.value)?.bindings ?? [];
  const statement = binding?.node.parent;
  if (another || statement?.kind !== "Assign" || statement.value.kind !== "Call") return false;
  const { args } = statement.value;
  return args.length === 1 && args.every((argument) => methodOfReceiver(inference, argument));
}

/** The store lies under `if hasattr(self, key)`, or after a check that refuses the keys which the object lacks. */
function onlyOverwrites(inference: Inference, store: Node): boolean {
  const isProbe = (test: Node): boolean => {
    if (test.kind === "BoolOp") return test.op === "and" && test.values.some(isProbe);
    if (test.kind !== "Call") return false;
    const [first, key] = test.args;
    if (isNamed(test.func, "all") && first?.kind === "GeneratorExp") return isProbe(first.elt);
    if (!isNamed(test.func, "hasattr") || !first || isString(key)) return false;
    const [owner] = first.kind === "Name" ? [first] : descendants(first, "Name").slice(-1);
    const isItself = first.kind !== "Attribute" || first.attr === "__class__";
    return isItself && owner !== undefined && methodOfReceiver(inference, owner) !== undefined;
  };
  const refuses = ({ test, body }: If) =>
    test.kind === "UnaryOp" && test.op === "not" && isProbe(test.operand) && body.at(-1)?.kind === "Raise";
  const method = enclosing(store, "FunctionDef");
  if (!method) return false;
  return (
    ancestorsOf(store).some(
      (outer) => outer.kind === "If" && blockContains(outer.body, store) && isProbe(outer.test),
    ) ||
    ownNodes(method, "Assert").some((check) => check.index < store.index && isProbe(check.test)) ||
    ownNodes(method, "If").some((check) => check.index < store.index && refuses(check))
  );
}

/** `f"on_{event}"`, `"on_%s" % event` and `"on_" + event` all start with `on_`. Empty when nothing is known. */
function prefixOf(name: Node | undefined): string {
  if (name?.kind === "JoinedStr") return prefixOf(name.values[0]);
  if (name?.kind === "BinOp" && (name.op === "+" || name.op === "%")) return prefixOf(name.left);
  return isString(name) ? (/^\w*/.exec(name.value)?.[0] ?? "") : "";
}

/** `options` for the `key` of `for key, value in options.items()` or `for key in options`. */
function mappingOf(inference: Inference, key: Node): Node | undefined {
  const [binding, another] =
    key.kind === "Name" ? (inference.moduleOf(key).file.scopes.resolve(key)?.bindings ?? []) : [];
  const holder = another ? undefined : binding?.node.parent;
  if (holder?.kind === "For") return holder.iter;
  if (holder?.kind !== "Tuple" || holder.elts[0] !== binding?.node || holder.parent.kind !== "For") return undefined;
  const { iter } = holder.parent;
  return iter.kind === "Call" && iter.func.kind === "Attribute" && iter.func.attr === "items"
    ? iter.func.value
    : undefined;
}

/** `options` for the `update` of `update(options)` or `update(**options)`. */
function updateOf({ parent }: Node): Node | undefined {
  if (parent.kind !== "Call" || parent.args.length + parent.keywords.length !== 1) return undefined;
  return parent.args[0] ?? parent.keywords.find(({ name }) => name === undefined)?.value;
}

function isKeywords(inference: Inference, node: Node | undefined): boolean {
  const bindings = node?.kind === "Name" ? inference.moduleOf(node).file.scopes.resolve(node)?.bindings : undefined;
  return bindings?.every((binding) => binding.kind === "parameter" && binding.node.mode === "**") ?? false;
}

/** Whether the expression leans on the receiver, its class, or a function or variable that may give an instance of it. */
function mayMakeOwn(inference: Inference, value: Expression, cls: ClassDef): boolean {
  const isOwn = (name: Name) => {
    const { parent } = name;
    if (!methodOfReceiver(inference, name)) {
      const isCalled = parent.kind === "Call" && parent.func === name;
      return name === value || name.id === cls.name || (isCalled && name.id !== "type");
    }
    return parent.kind !== "Attribute" || parent.attr === "__class__" || isCallee(parent);
  };
  const isCallee = (node: Attribute) => node.parent.kind === "Call" && node.parent.func === node;
  const isOpaqueCall = value.kind === "Call" && value.func.kind === "Attribute";
  return isOpaqueCall || (value.kind === "Name" ? [value] : descendants(value, "Name")).some(isOwn);
}

const computedStoresOf = interned((inference, node: ClassDef): ComputedStores => {
  // `self.child`, `self.parts[0]` and a later parameter are other objects; a local depends on what it is assigned.
  const isOtherObject = (owner: Expression | undefined) => {
    if (owner?.kind === "Attribute") return owner.attr !== "__class__";
    if (owner?.kind === "Subscript") return owner.value.kind === "Attribute";
    const binding =
      owner?.kind === "Name" ? inference.moduleOf(owner).file.scopes.resolve(owner)?.bindings[0] : undefined;
    if (!owner || binding?.scope.kind !== "function") return false;
    if (binding.kind === "parameter") return !methodOfReceiver(inference, owner);
    return binding.variable.bindings.every(
      ({ node: { parent } }) => parent.kind === "Assign" && !mayMakeOwn(inference, parent.value, node),
    );
  };
  const names = new Set<string>();
  const prefixes: string[] = [];
  let keepsKeywords = false;
  const record = (name: Node | undefined, at: Node) => {
    const written = name && namesSpeltFor(inference, name);
    if (written) for (const each of written) names.add(each);
    else if (RELAYING_METHODS.has(enclosing(at, "FunctionDef")?.name ?? "") || onlyOverwrites(inference, at)) return;
    else if (isKeywords(inference, name ? mappingOf(inference, name) : updateOf(at))) keepsKeywords = true;
    else prefixes.push(prefixOf(name));
  };
  const recordUse = (namespace: Node) => {
    const use = namespace.parent;
    if (use.kind === "Subscript" && use.ctx === "store") record(use.slice, use);
    else if (use.kind === "Attribute" && (use.attr === "update" || use.attr === "setdefault")) {
      const keywords = use.parent.kind === "Call" ? use.parent.keywords : [];
      for (const { name } of keywords) if (name !== undefined) names.add(name);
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
  return { names, prefixes, keepsKeywords };
});

export function setsComputed(inference: Inference, cls: ClassValue, name: string): boolean {
  const stores = cls.node && computedStoresOf(inference, cls.node);
  return stores !== undefined && (stores.names.has(name) || stores.prefixes.some((it) => name.startsWith(it)));
}

/** Whether a method spells out a store such as `self.__dict__.update(size=1)` or `setattr(self, "size", 1)`. */
export function setsByName(inference: Inference, { node }: ClassValue, name: string): boolean {
  return node !== undefined && computedStoresOf(inference, node).names.has(name);
}

export function keepsKeywords(inference: Inference, cls: ClassValue): boolean {
  return hierarchyOf(inference, cls).mro.some(({ node }) => node && computedStoresOf(inference, node).keepsKeywords);
}
