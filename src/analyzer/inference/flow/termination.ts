// Which calls never come back.
import type { FlowOracle } from "../../flow/flow.js";
import type { Call, Expression, FunctionDef } from "../../syntax/ast.js";
import { frameOf, ownNodes } from "../../syntax/navigate.js";
import { finalName, isGenerator, isString } from "../../syntax/shapes.js";
import { classValueOf } from "../classes/classes.js";
import { infer } from "../expressions.js";
import { type Inference, interned, query } from "../inference.js";
import { methodOfReceiver } from "../members/attribute-stores.js";
import { findMember } from "../members/members.js";
import { moduleMember } from "../names/modules.js";
import { bindingValues } from "../names/names.js";
import { onlyValue, unionOver } from "../values/value-sets.js";
import { instanceOf, UNKNOWN, type Value, type Values } from "../values/values.js";

const UNSEEN_EXITS = new Set([
  "pytest.fail",
  "pytest.skip",
  "pytest.exit",
  "pytest.xfail",
  "flask.abort",
  "werkzeug.exceptions.abort",
  "typing_extensions.assert_never",
]);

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
    const statement = binding.node.parent;
    const maker =
      statement.kind === "Assign" && statement.value.kind === "Call" && isFirstStep ? statement.value.func : undefined;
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

const alwaysLeaves = query(false, (inference, node: FunctionDef): boolean => {
  const last = node.body.at(-1);
  if (node.isAsync || node.decorators.length > 0 || isGenerator(node) || ownNodes(node, "Return").length > 0)
    return false;
  // A method that only raises is a hook, which subclasses replace with one that returns.
  if (last?.kind === "Raise")
    return node.parent.kind !== "ClassDef" || !/NotImplemented/.test(node.root.source.slice(last));
  return last?.kind === "Expr" && last.value.kind === "Call" && neverReturns(inference, last.value);
});

export function isNeverReturning(inference: Inference, value: Value): boolean {
  if (value.kind === "external") return UNSEEN_EXITS.has(value.qualifiedName);
  if (value.kind === "instance") return value.cls.qualifiedName === "_sitebuiltins.Quitter";
  const fn = value.kind === "method" ? value.fn : value;
  if (fn.kind !== "function") return false;
  if (fn.stub) return fn.stub.entry.signatures.every(({ returns }) => returns === "never");
  return (
    fn.node?.kind === "FunctionDef" &&
    ((!fn.node.isAsync && isAnnotatedNeverReturning(fn.node)) || alwaysLeaves(inference, fn.node))
  );
}

const neverReturns = query(
  false,
  (inference, call: Call): boolean =>
    staticCallee(inference, call.func)?.every((value) => isNeverReturning(inference, value)) ?? false,
);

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
