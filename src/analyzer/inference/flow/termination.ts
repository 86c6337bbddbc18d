// Which calls never come back.
import type { FlowOracle } from "../../flow/flow.js";
import type { Call, Expr, Expression, FunctionDef, Statement } from "../../syntax/ast.js";
import { allOfKind, frameOf, ownNodes } from "../../syntax/navigate.js";
import { dottedName, finalName, isGenerator, isString } from "../../syntax/shapes.js";
import { classValueOf } from "../classes/classes.js";
import { infer } from "../expressions.js";
import { type Inference, interned, query } from "../inference.js";
import { isNeverReturningName } from "../libraries/index.js";
import { methodOfReceiver } from "../members/attribute-stores.js";
import { findMember } from "../members/members.js";
import { moduleMember } from "../names/modules.js";
import { bindingValues } from "../names/names.js";
import { onlyValue, unionOver } from "../values/value-sets.js";
import { instanceOf, isKnown, UNKNOWN, type Value, type Values } from "../values/values.js";
import { assignedExpression, comesFrom, originsOf } from "./origins.js";

/**
 * The callee, when it can be found without the flow of local variables. The flow analysis asks this, so going back
 * to it would tie every variable of a loop into one circle.
 */
export function staticCallee(inference: Inference, callee: Expression, isFirstStep = true): Values | undefined {
  if (callee.kind === "Attribute") {
    const method = methodOfReceiver(inference, callee.value);
    const owner = method && frameOf(method);
    if (owner?.kind === "ClassDef") return findMember(inference, classValueOf(inference, owner), callee.attr)?.values();
  }
  let root = callee;
  const path: string[] = [];
  for (; root.kind === "Attribute"; root = root.value) path.push(root.attr);
  if (root.kind !== "Name") return undefined;
  const bindings = inference.moduleOf(root).file.scopes.resolve(root)?.bindings ?? [];
  if (bindings.length === 0) return infer(inference, callee);
  const owners = unionOver(bindings, (binding) => {
    if (binding.kind === "import" || binding.kind === "function" || binding.kind === "class")
      return bindingValues(inference, binding);
    // `parser = ArgumentParser(...)`, for `parser.error(...)`.
    const made = assignedExpression(binding);
    const maker = made?.kind === "Call" && isFirstStep ? made.func : undefined;
    const cls = maker && onlyValue(staticCallee(inference, maker, false));
    return cls?.kind === "class" ? [instanceOf(cls)] : UNKNOWN;
  });
  return path.reduceRight((values, name) => unionOver(values, (owner) => staticMember(inference, owner, name)), owners);
}

function staticMember(inference: Inference, owner: Value, name: string): Values {
  if (owner.kind === "external") return [{ kind: "external", qualifiedName: `${owner.qualifiedName}.${name}` }];
  if (owner.kind === "module") return moduleMember(inference, owner.module, name) ?? UNKNOWN;
  const cls = owner.kind === "instance" ? owner.cls : owner;
  return (cls.kind === "class" && findMember(inference, cls, name)?.values()) || UNKNOWN;
}

export function isAnnotatedNeverReturning(node: FunctionDef): boolean {
  const name = node.returns && (isString(node.returns) ? node.returns.value : finalName(node.returns));
  return name !== undefined && /(?:^|\.)(?:NoReturn|Never)$/.test(name);
}

const TRANSPARENT_DECORATORS = ["builtins.staticmethod", "builtins.classmethod"];

const alwaysLeaves = query(false, (inference, node: FunctionDef): boolean => {
  if (ownNodes(node, "Return").length > 0 || isGenerator(node)) return false;
  if (!node.decorators.every((decorator) => comesFrom(inference, decorator, ...TRANSPARENT_DECORATORS))) return false;
  // A method that only raises `NotImplementedError` is a hook, which subclasses replace with one that returns.
  const last = node.body.at(-1);
  const raised = last?.kind === "Raise" && (last.exc?.kind === "Call" ? last.exc.func : last.exc);
  if (raised && node.parent.kind === "ClassDef")
    return !comesFrom(inference, raised, "builtins.NotImplementedError", "builtins.NotImplemented");
  return endsByLeaving(inference, node.body);
});

/** Whether the block's last statement raises or exits on every way through it. */
function endsByLeaving(inference: Inference, block: readonly Statement[]): boolean {
  let last = block.at(-1);
  for (; last?.kind === "If"; last = last.orelse.at(-1)) if (!endsByLeaving(inference, last.body)) return false;
  switch (last?.kind) {
    case "Raise":
      return true;
    case "Assert":
      return last.test.kind === "Constant" && last.test.type === "bool" && !last.test.value;
    case "Expr": {
      const call = callOf(last);
      return call !== undefined && neverReturns(inference, call);
    }
    case "Try": {
      const ways = [last.orelse.length > 0 ? last.orelse : last.body, ...last.handlers.map(({ body }) => body)];
      return endsByLeaving(inference, last.finalbody) || ways.every((way) => endsByLeaving(inference, way));
    }
    default:
      return false;
  }
}

function callOf({ value }: Expr): Call | undefined {
  const call = value.kind === "Await" ? value.value : value;
  return call.kind === "Call" ? call : undefined;
}

/** Calling a coroutine function returns at once. It is the `await` that does not. */
export function isNeverReturning(inference: Inference, value: Value, isAwaited = false): boolean {
  if (value.kind === "external") return isNeverReturningName(value.qualifiedName);
  if (value.kind === "instance") {
    // `fail = _Fail()`, whose `__call__` is declared `-> NoReturn`.
    const call = value.cls.node && findMember(inference, value.cls, "__call__")?.bindings.at(-1);
    if (call?.kind === "function") return call.node.isAsync === isAwaited && isAnnotatedNeverReturning(call.node);
    return value.cls.qualifiedName === "_sitebuiltins.Quitter";
  }
  const fn = value.kind === "method" ? value.fn : value;
  if (fn.kind !== "function") return false;
  if (fn.stub) return fn.stub.entry.signatures.every(({ returns }) => returns === "never");
  if (fn.node?.kind !== "FunctionDef" || fn.node.isAsync !== isAwaited) return false;
  return isAnnotatedNeverReturning(fn.node) || alwaysLeaves(inference, fn.node);
}

const neverReturns = query(false, (inference, call: Call): boolean => {
  const isAwaited = call.parent.kind === "Await";
  // By the name that it is imported under, since `pytest.skip` is an object whose source does not show it.
  const origins = inference.project.options.environments ? originsOf(inference, call.func) : [];
  if (origins.some((origin) => typeof origin === "string" && isNeverReturningName(origin))) return true;
  return staticCallee(inference, call.func)?.every((value) => isNeverReturning(inference, value, isAwaited)) ?? false;
});

/** What libraries call their functions that raise or exit. It is all that we know of one that we cannot read. */
const EXIT_OF_LIBRARY = /^_?(?:fail|exit|abort|(?:importor)?skip|die|throw|(?:re)?raise_?|fatal|xfail|quit|error$)/;

/**
 * For analyses that must be sure that control goes on. It may not after a call that ends its block, when the callee
 * gives no value and raises under some condition, or is out of sight and named like an exit.
 */
export function mayNotReturn(inference: Inference, statement: Expr, endsBlock: boolean): boolean {
  const call = callOf(statement);
  if (!call || neverReturns(inference, call)) return call !== undefined;
  if (!endsBlock || statement.parent.kind === "With" || statement.parent.kind === "Try") return false;
  return infer(inference, call.func).some((value) => {
    if (!isKnown(value)) return EXIT_OF_LIBRARY.test(finalName(call.func) ?? "") && !isLogCall(call);
    if (isNeverReturning(inference, value, call.parent.kind === "Await")) return true;
    const fn = value.kind === "method" ? value.fn : value;
    const node = fn.kind === "function" && fn.node?.kind === "FunctionDef" ? fn.node : undefined;
    if (!node || ownNodes(node, "Return").some(({ value }) => value)) return false;
    const exits = (inner: Call) => inner.parent.kind === "Expr" && neverReturns(inference, inner);
    return ownNodes(node, "Raise").length > 0 || ownNodes(node, "Call").some(exits);
  });
}

/** `parser.error(...)` exits and `log.error(...)` does not. Only a logger is also sent `info` or `warning`. */
function isLogCall({ func }: Call): boolean {
  const receiver = func.kind === "Attribute" ? dottedName(func.value) : undefined;
  return (
    receiver !== undefined &&
    allOfKind(func.root, "Attribute").some(
      ({ attr, value }) => /^(?:debug|info|warning|exception)$/.test(attr) && dottedName(value) === receiver,
    )
  );
}

const oracles = interned(
  (inference, _: "returns"): FlowOracle => ({
    neverReturns: (call) => neverReturns(inference, call),
    truthOf: () => undefined,
  }),
);

/** It decides no test: code for every version and platform counts. */
export function returnOracle(inference: Inference): FlowOracle {
  return oracles(inference, "returns");
}
