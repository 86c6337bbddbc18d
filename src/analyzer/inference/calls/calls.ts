// What calls give back.
import type { Call, FunctionDef, Lambda } from "../../syntax/ast.js";
import { ownNodes } from "../../syntax/navigate.js";
import { bodyAfterDocstring, isGenerator } from "../../syntax/shapes.js";
import { isSubclass, metaclassOf, mroOf, typeOf } from "../classes/classes.js";
import { declaredValues } from "../declarations/stubs.js";
import { infer } from "../expressions.js";
import { returnOracle } from "../flow/termination.js";
import { type Inference, query } from "../inference.js";
import { modelledCall, modelledMethodCall } from "../libraries/index.js";
import { namedTupleInstance } from "../libraries/named-tuples.js";
import { bind } from "../members/attributes.js";
import { findMember } from "../members/members.js";
import { distinct, mapKnown, orUnknown, qualifiedNameOf, unionOver } from "../values/value-sets.js";
import {
  type Arguments,
  type ClassValue,
  type FunctionValue,
  type InstanceValue,
  instanceOf,
  isKnown,
  isNoneValue,
  itemOf,
  type KnownValue,
  NONE,
  type SuspendedValue,
  UNKNOWN,
  type Values,
} from "../values/values.js";
import type { Activation } from "./activation.js";
import { argumentsOf, joinArguments } from "./arguments.js";
import { isDecoratedWith } from "./decorators.js";
import { isInterface } from "./functions.js";

/** How many calls deep arguments are followed. Further in, a function is inferred once for all its callers. */
const MAX_CALL_DEPTH = 3;
const MANAGER_DECORATORS = ["contextlib.contextmanager", "contextlib.asynccontextmanager"];

export function inferCall(inference: Inference, node: Call, activation: Activation | undefined): Values {
  const callees = infer(inference, node.func, activation);
  if (callees === UNKNOWN) return UNKNOWN;
  const args = argumentsOf(inference, node, activation);
  return unionOver(callees, (callee) => {
    if (isKnown(callee)) return isNoneValue(callee) ? [] : callValue(inference, callee, args, activation);
    return modelledCall(inference, qualifiedNameOf(callee), args, activation) ?? UNKNOWN;
  });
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
        (callee.stub && modelledCall(inference, callee.qualifiedName, args, caller)) ??
        callFunction(inference, callee, undefined, args, caller)
      );
    case "method":
      return (
        (callee.fn.stub && modelledMethodCall(inference, callee, args)) ??
        callFunction(inference, callee.fn, callee.receiver, args, caller)
      );
    case "class":
      return (
        (callee.stub && modelledCall(inference, callee.qualifiedName, args, caller)) ??
        instantiate(inference, callee, args, caller)
      );
    case "partial":
      return callValue(inference, callee.callee, joinArguments(callee.args, args), caller);
    case "instance":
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
  const positional = receiver ? [itemOf([receiver]), ...args.positional] : args.positional;
  const activation = activate(node, fn.closure, { ...args, positional }, caller);
  const values = resultsOf(inference, fn, activation);
  // A method that only gives `None` is a hook, and the receiver may be of a subclass that fills it in.
  const isHook = receiver?.kind === "instance" && receiver.origin !== "exact" && values.every(isNoneValue);
  return fn.isWrapped || isHook ? orUnknown(values) : values;
}

/** A named tuple's `__new__` and `_replace` give an instance of its class. */
function generatedResult({ name }: FunctionValue, receiver: KnownValue | undefined, args: Arguments): Values {
  if (name === "_replace" && receiver?.kind === "instance") return [instanceOf(receiver.cls, receiver.origin)];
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

export function resultsOf(inference: Inference, fn: FunctionValue, activation?: Activation): Values {
  const { node } = fn;
  if (!node) return stubResult(inference, fn, undefined, undefined);
  const isAsync = node.kind === "FunctionDef" && node.isAsync;
  const generator: SuspendedValue = { kind: isAsync ? "async-generator" : "generator", fn, activation };
  if (node.kind === "FunctionDef" && isDecoratedWith(inference, node, MANAGER_DECORATORS))
    return [{ kind: "manager", generator }];
  if (isGenerator(node)) return [generator];
  return isAsync ? [{ kind: "coroutine", fn, activation }] : returnedValues(inference, node, activation);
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
  const values = ownNodes(node, "Return").flatMap(({ value }) =>
    value ? infer(inference, value, activation) : [NONE],
  );
  return distinct(endsWithoutReturn(inference, node) ? [...values, NONE] : values);
}

export function yieldedValues(inference: Inference, { fn, activation }: SuspendedValue): Values {
  if (!fn?.node || ownNodes(fn.node, "YieldFrom").length > 0) return UNKNOWN;
  return unionOver(ownNodes(fn.node, "Yield"), ({ value }) => (value ? infer(inference, value, activation) : [NONE]));
}

export function awaitedValues(inference: Inference, values: Values): Values {
  // Wrappers, mocks and overrides often stand between a coroutine function and its caller.
  return orUnknown(
    mapKnown(values, (value) =>
      value.kind === "coroutine" && value.fn?.node
        ? returnedValues(inference, value.fn.node, value.activation)
        : UNKNOWN,
    ),
  );
}

function stubResult(
  inference: Inference,
  fn: FunctionValue,
  receiver: KnownValue | undefined,
  args: Arguments | undefined,
): Values {
  const entry = fn.stub?.entry;
  if (!entry) return UNKNOWN;
  if (entry.isAsync) return [{ kind: "coroutine", fn, activation: undefined }];
  if (fn.name === "__new__") {
    return mapKnown(args?.positional[0]?.values() ?? UNKNOWN, (cls) =>
      cls.kind === "class" && !isSubclass(inference, cls, "builtins.type")
        ? [{ kind: "instance", cls, origin: "open" }]
        : UNKNOWN,
    );
  }
  return unionOver(entry.signatures, ({ returns }) => declaredValues(inference, returns, receiver));
}

function instantiate(inference: Inference, cls: ClassValue, args: Arguments, caller: Activation | undefined): Values {
  if (isSubclass(inference, cls, "builtins.type")) return UNKNOWN;
  const instance: InstanceValue = namedTupleInstance(inference, cls, args) ?? {
    kind: "instance",
    cls,
    origin: "exact",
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
