// What calls give back.

import { gather } from "../../gather.js";
import type { Call, Expression, FunctionDef, Lambda } from "../../syntax/ast.js";
import { ownNodes } from "../../syntax/navigate.js";
import { bodyAfterDocstring, isGenerator } from "../../syntax/shapes.js";
import { isSubclass, metaclassOf, mroOf, typeOf } from "../classes/classes.js";
import { typeOfAnnotation } from "../declarations/annotations.js";
import { typeArgumentAs } from "../declarations/generics.js";
import { stubClass } from "../declarations/stubs.js";
import { asClaimed, lazyItem, underDeclaration } from "../declarations/type-values.js";
import { givesWhatItDeclares } from "../dependencies/declared-functions.js";
import { isInDependency } from "../dependencies/stubs.js";
import { infer } from "../expressions.js";
import { returnOracle } from "../flow/termination.js";
import { type Inference, query } from "../inference.js";
import { modelledMethodCall } from "../libraries/builtin-methods.js";
import { askLibraries, modelledCall, modelledUse } from "../libraries/index.js";
import { callableClass } from "../libraries/typing.js";
import { methodOfReceiver } from "../members/attribute-stores.js";
import { bind } from "../members/descriptors.js";
import { findMember } from "../members/members.js";
import { declaredItemValues } from "../operators/iteration.js";
import { distinct, mapKnown, onlyValue, orUnknown, qualifiedNameOf, unionOver } from "../values/value-sets.js";
import {
  type Arguments,
  type ClassValue,
  claimOf,
  type FunctionValue,
  type InstanceValue,
  type Item,
  instanceOf,
  isKnown,
  isNoneValue,
  type KnownValue,
  NONE,
  type SuspendedValue,
  UNKNOWN,
  UNKNOWN_ARGUMENTS,
  type Value,
  type Values,
} from "../values/values.js";
import type { Activation } from "./activation.js";
import { argumentsOf, joinArguments } from "./arguments.js";
import { withReceiver } from "./binder.js";
import { constructedTypeArguments, declaredResult } from "./declared-results.js";
import { isDecoratedWith } from "./decorators.js";
import { isInterface } from "./functions.js";

/** How many calls deep arguments are followed. Further in, a function is inferred once for all its callers. */
const MAX_CALL_DEPTH = 3;
const MANAGER_DECORATORS = ["contextlib.contextmanager", "contextlib.asynccontextmanager"];

export function inferCall(inference: Inference, node: Call, activation: Activation | undefined): Values {
  const callees = infer(inference, node.func, activation);
  if (callees === UNKNOWN) return UNKNOWN;
  const args = argumentsOf(inference, node, activation);
  const mayBeSubclass = !activation && namesOwnClass(inference, node.func);
  return unionOver(callees, (callee) => {
    if (mayBeSubclass && callee.kind === "class")
      return callValue(inference, callee, args, activation).map((value) =>
        value.kind === "instance" && value.cls === callee ? { ...value, origin: "open" } : value,
      );
    if (isKnown(callee)) return isNoneValue(callee) ? [] : callValue(inference, callee, args, activation);
    if (callee.kind === "external" && callee.about) return modelledUse(inference, callee, "call") ?? UNKNOWN;
    return modelledCall(inference, qualifiedNameOf(callee), args, activation) ?? UNKNOWN;
  });
}

/** `cls`, `type(self)` and `self.__class__` stand for whichever subclass the method runs on. */
function namesOwnClass(inference: Inference, func: Expression): boolean {
  const receiver =
    func.kind === "Attribute" && func.attr === "__class__" ? func.value : func.kind === "Call" ? func.args[0] : func;
  return receiver !== undefined && methodOfReceiver(inference, receiver) !== undefined;
}

export function callValue(
  inference: Inference,
  callee: KnownValue,
  args: Arguments,
  caller: Activation | undefined,
): Values {
  switch (callee.kind) {
    case "function":
      return (
        (callee.stub || isInDependency(inference, callee.node)
          ? modelledCall(inference, callee.qualifiedName, args, caller)
          : undefined) ?? callFunction(inference, callee, undefined, args, caller)
      );
    case "method": {
      const values =
        (callee.fn.stub && modelledMethodCall(inference, callee, args)) ??
        callFunction(inference, callee.fn, callee.receiver, args, caller);
      return callee.claim ? asClaimed(inference, values, callee.claim) : values;
    }
    case "class":
      return (
        (callee.stub && modelledCall(inference, callee.qualifiedName, args, caller)) ??
        instantiate(inference, callee, args, caller)
      );
    case "partial":
      return callValue(inference, callee.callee, joinArguments(callee.args, args), caller);
    case "instance":
      // `type[Order]` and `Callable[..., Order]`.
      if (callee.claim && (callee.cls === callableClass(inference) || callee.cls.qualifiedName === "builtins.type"))
        return callee.typeArguments?.[0]?.values() ?? UNKNOWN;
      return callSpecialMethod(inference, callee, "__call__", args, caller) ?? UNKNOWN;
    default:
      return UNKNOWN;
  }
}

/** Undefined when the value's type has no such method. */
export function callSpecialMethod(
  inference: Inference,
  receiver: KnownValue,
  name: string,
  args: Arguments,
  caller: Activation | undefined,
): Values | undefined {
  const type = typeOf(inference, receiver);
  const member = type && findMember(inference, type, name);
  return (
    member &&
    mapKnown(member.values(), (value) => {
      if (value.kind !== "function") return UNKNOWN;
      return mapKnown(bind(inference, value, receiver, member, caller), (bound) =>
        callValue(inference, bound, args, caller),
      );
    })
  );
}

export function callFunction(
  inference: Inference,
  fn: FunctionValue,
  receiver: KnownValue | undefined,
  args: Arguments,
  caller: Activation | undefined,
): Values {
  if (fn.stub) return stubResult(inference, fn, receiver, args);
  const { node } = fn;
  if (!node) return generatedResult(fn, receiver, args);
  const claim = claimOf(receiver);
  const isAnnotated = node.kind === "FunctionDef" && node.returns !== undefined;
  const declared = isAnnotated ? lazyItem(inference, () => declaredResult(inference, fn, receiver, args)) : undefined;
  const isDeclaredForUsers = declared !== undefined && givesWhatItDeclares(inference, node);
  // Behind a claim stands any subclass, and only the declaration speaks for its overrides too.
  const activation = claim ? undefined : activate(node, fn.closure, withReceiver(receiver, args), caller);
  const suspended = suspendedResult(inference, fn, activation, declared);
  let values =
    suspended ??
    ((claim || isDeclaredForUsers) && declared ? declared.values() : returnedValues(inference, node, activation));
  // A method that only gives `None` is a hook, and the receiver may be of a subclass that fills it in.
  if (receiver?.kind === "instance" && receiver.origin !== "exact" && values.every(isNoneValue))
    values = orUnknown(values);
  const isSettled = values.length === 1 && values[0]?.kind === "constant";
  if (declared && !suspended && !claim && !isDeclaredForUsers && !isSettled)
    values = underDeclaration(inference, values, declared.values());
  if (claim) values = asClaimed(inference, values, claim);
  else if (receiver?.kind === "instance" && returnsSelf(inference, node))
    values = asOwnClass(inference, values, receiver);
  return fn.isWrapped && !isDeclaredForUsers ? orUnknown(values) : values;
}

function returnsSelf(inference: Inference, node: FunctionDef | Lambda): boolean {
  return (
    node.kind === "FunctionDef" &&
    node.returns !== undefined &&
    typeOfAnnotation(inference, node.returns).kind === "self"
  );
}

/** Past the depth to which calls are followed, `type(self)()` is taken for the class that wrote it. `-> Self` knows better. */
function asOwnClass(inference: Inference, values: Values, { cls, origin }: InstanceValue): Values {
  const ancestors = mroOf(inference, cls).slice(1);
  return unionOver(values, (value) => [
    value.kind === "instance" && ancestors.includes(value.cls) ? instanceOf(cls, origin) : value,
  ]);
}

/** A named tuple's `__new__` and `_replace` give an instance of its class. */
function generatedResult({ name }: FunctionValue, receiver: KnownValue | undefined, args: Arguments): Values {
  if (name === "_replace" && receiver?.kind === "instance")
    return [{ ...instanceOf(receiver.cls, receiver.origin), claim: receiver.claim }];
  const classes = name === "__new__" ? args.positional[0]?.values() : undefined;
  return mapKnown(classes ?? UNKNOWN, (cls) => (cls.kind === "class" ? [instanceOf(cls, "open")] : UNKNOWN));
}

function activate(
  node: FunctionDef | Lambda,
  closure: Activation | undefined,
  args: Arguments,
  caller: Activation | undefined,
): Activation | undefined {
  const depth = (caller?.depth ?? 0) + 1;
  if (depth > MAX_CALL_DEPTH || (node.parameters.length === 0 && !closure)) return undefined;
  for (let outer = caller; outer; outer = outer.caller) if (outer.node === node) return undefined;
  return { node, args, closure, caller, depth, answers: new Map() };
}

/** What calling the function gives by its code alone, whatever the arguments. */
export function resultsOf(inference: Inference, fn: FunctionValue): Values {
  if (!fn.node) return stubResult(inference, fn, undefined, UNKNOWN_ARGUMENTS);
  return suspendedResult(inference, fn, undefined, undefined) ?? returnedValues(inference, fn.node);
}

/** Undefined for a function whose body runs when it is called. */
function suspendedResult(
  inference: Inference,
  fn: FunctionValue,
  activation: Activation | undefined,
  declared: Item | undefined,
): Values | undefined {
  const { node } = fn;
  if (!node) return undefined;
  const isAsync = node.kind === "FunctionDef" && node.isAsync;
  const isManager = node.kind === "FunctionDef" && isDecoratedWith(inference, node, MANAGER_DECORATORS);
  if (!isManager && !isGenerator(node))
    return isAsync ? [{ kind: "coroutine", fn, activation, result: declared }] : undefined;
  const result =
    declared &&
    lazyItem(inference, () => mapKnown(declared.values(), (it) => declaredItemValues(inference, it, isAsync)));
  const generator: SuspendedValue = { kind: isAsync ? "async-generator" : "generator", fn, activation, result };
  return [isManager ? { kind: "manager", generator } : generator];
}

/** A body of `pass`, `...` or a docstring in a class stands for what subclasses will write. */
export function isPlaceholderBody(node: FunctionDef): boolean {
  return bodyAfterDocstring(node).every(
    (statement) => statement.kind === "Pass" || (statement.kind === "Expr" && statement.value.kind === "Constant"),
  );
}

const endsWithoutReturn = query(false, (inference, node: FunctionDef): boolean => {
  const last = node.body.at(-1)?.kind;
  return (
    last !== "Return" &&
    last !== "Raise" &&
    inference.moduleOf(node).file.flow.fallsOffEnd(node, returnOracle(inference))
  );
});

export function returnedValues(inference: Inference, node: FunctionDef | Lambda, activation?: Activation): Values {
  if (node.kind === "Lambda") return infer(inference, node.body, activation);
  if (isPlaceholderBody(node) && (node.parent.kind === "ClassDef" || node.decorators.length > 0 || node.returns))
    return UNKNOWN;
  const values = gather(ownNodes(node, "Return"), ({ value }) =>
    value ? infer(inference, value, activation) : [NONE],
  );
  return distinct(endsWithoutReturn(inference, node) ? [...values, NONE] : values);
}

export function yieldedValues(inference: Inference, { fn, activation, result, claim }: SuspendedValue): Values {
  const isSeen = fn?.node && ownNodes(fn.node, "YieldFrom").length === 0 && !(claim && result);
  const values =
    isSeen && fn.node
      ? unionOver(ownNodes(fn.node, "Yield"), ({ value }) => (value ? infer(inference, value, activation) : [NONE]))
      : UNKNOWN;
  const yielded = result ? underDeclaration(inference, values, result.values()) : values;
  return claim ? asClaimed(inference, yielded, claim) : yielded;
}

export function awaitedValues(inference: Inference, values: Values): Values {
  return mapKnown(values, (value) => {
    if (value.kind !== "coroutine") {
      const awaitable = stubClass(inference, ["typing", "Awaitable"]);
      return (awaitable && typeArgumentAs(inference, value, awaitable, 0)) ?? UNKNOWN;
    }
    const declared = value.result?.values() ?? UNKNOWN;
    const returned =
      value.fn?.node && !(value.claim && value.result)
        ? returnedValues(inference, value.fn.node, value.activation)
        : UNKNOWN;
    // Wrappers, mocks and overrides often stand between a coroutine function and its caller.
    const awaited = underDeclaration(inference, orUnknown(returned), declared);
    return value.claim ? asClaimed(inference, awaited, value.claim) : awaited;
  });
}

function stubResult(
  inference: Inference,
  fn: FunctionValue,
  receiver: KnownValue | undefined,
  args: Arguments,
): Values {
  const entry = fn.stub?.entry;
  if (!entry) return UNKNOWN;
  if (entry.isAsync) {
    const result = lazyItem(inference, () =>
      asClaimed(inference, declaredResult(inference, fn, receiver, args), "library"),
    );
    return [{ kind: "coroutine", fn, activation: undefined, result, claim: claimOf(receiver) }];
  }
  if (fn.name === "__new__") {
    return mapKnown(args.positional[0]?.values() ?? UNKNOWN, (cls) =>
      cls.kind === "class" && !isSubclass(inference, cls, "builtins.type")
        ? [{ kind: "instance", cls, origin: "open" }]
        : UNKNOWN,
    );
  }
  return declaredResult(inference, fn, receiver, args);
}

function instantiate(inference: Inference, cls: ClassValue, args: Arguments, caller: Activation | undefined): Values {
  if (isSubclass(inference, cls, "builtins.type")) return UNKNOWN;
  const modelled = cls.stub
    ? undefined
    : askLibraries(inference, cls, (library) => library.instantiate?.(inference, cls, args));
  if (modelled && !findMember(inference, cls, "__new__")?.bindings.length) return modelled;
  const instance: Value = onlyValue(modelled) ?? {
    kind: "instance",
    cls,
    origin: "exact",
    typeArguments: constructedTypeArguments(inference, cls, args),
    ...(args.call && { call: args.call }),
  };
  if (cls.stub) return [instance];
  if (isInterface(inference, cls)) return UNKNOWN;
  const metaclass = metaclassOf(inference, cls);
  const isIntercepted =
    metaclass?.node !== undefined && findMember(inference, metaclass, "__call__")?.owner.node !== undefined;
  if (isIntercepted) return orUnknown([instance]);
  const allocator = findMember(inference, cls, "__new__");
  if (!allocator?.owner.node || allocator.bindings.length === 0) return [instance];
  const made = mapKnown(allocator.values(), (fn) =>
    fn.kind === "function" ? callFunction(inference, fn, cls, args, caller) : UNKNOWN,
  );
  const isOwn = made.every(
    (value) => isNoneValue(value) || (value.kind === "instance" && mroOf(inference, cls).includes(value.cls)),
  );
  return isOwn ? [instance] : orUnknown([instance]);
}
