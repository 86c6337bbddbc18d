// When a definition provably throws away an earlier one that nothing has used.
import type { Model } from "../../../inference/model.js";
import { qualifiedNameOf } from "../../../inference/values/value-sets.js";
import type { Binding, Scopes } from "../../../scopes/scope.js";
import type { ClassDef, Expression, FunctionDef, Node } from "../../../syntax/ast.js";
import { blockContains, blockOf, contains, frameOf, isStatement } from "../../../syntax/navigate.js";
import { isOverloadStub } from "../../support/abstract.js";
import { areInExclusiveBranches } from "../../support/exclusive-branches.js";

type Definition = FunctionDef | ClassDef;

/** These wrap or mark what they decorate. Any other decorator may register it somewhere, as routes and handlers do. */
const KEEPS_NO_REFERENCE =
  /^(?:builtins|abc|typing|contextlib|dataclasses|unittest|mock|pytest\.mark)\.|^pytest\.fixture$|^functools\.(?:wraps|cache|lru_cache|cached_property|total_ordering)$/;

function mayRegister(model: Model, decorator: Expression): boolean {
  const results = model.infer(decorator).flatMap((value) => qualifiedNameOf(value) ?? []);
  return ![...model.decoratorNames(decorator), ...results].some((name) => KEEPS_NO_REFERENCE.test(name));
}

/** Whether `node` runs whenever `earlier` has, short of an exception. */
function alwaysFollows(earlier: Node, node: Definition): boolean {
  let statement: Node = node;
  while (statement.parent.kind === "With" && !contains(statement.parent, earlier)) statement = statement.parent;
  const { parent } = statement;
  if (parent.kind === "Try" && blockContains(parent.orelse, node) && blockContains(parent.body, earlier)) return true;
  if (!isStatement(statement)) return false;
  if (earlier.kind === "Parameter") return earlier.parent === parent;
  return blockContains(blockOf(statement), earlier);
}

/** The body of a function runs later, by when the name has its new meaning. */
function isReadBetween({ node: earlier, variable }: Binding, node: Definition): boolean {
  const frame = frameOf(node);
  const runsAtOnce = (use: Node) => {
    let inner = frameOf(use);
    while (inner !== frame && inner.kind === "ClassDef") inner = frameOf(inner);
    return inner === frame;
  };
  return variable.references.some((use) => use.index > earlier.last && use.index <= node.last && runsAtOnce(use));
}

function isPlaceholderValue(model: Model, binding: Binding): boolean {
  const statement = binding.node.parent;
  const value = statement.kind === "Assign" ? statement.value : undefined;
  return value?.kind === "Call" && model.refersTo(value.func, "typing.ForwardRef", "annotationlib.ForwardRef");
}

function isDeclaration(model: Model, binding: Binding): boolean {
  // An annotated name is a declaration even with a value, as when a property follows a dataclass field.
  if (binding.node.parent.kind === "AnnAssign") return true;
  return binding.kind === "function" && isOverloadStub(model, binding.node);
}

/** The binding that `node` makes useless. */
export function discardedBinding(node: Definition, model: Model, scopes: Scopes): Binding | undefined {
  const own = scopes.bindingAt(node);
  if (!own || own.variable.bindings.length === 1 || own.scope !== own.variable.scope) return undefined;
  if (isDeclaration(model, own)) return undefined;
  const earlier = own.variable.bindings.findLast(
    (binding) =>
      binding.scope === own.scope &&
      binding.node.index < node.index &&
      !isDeclaration(model, binding) &&
      !areInExclusiveBranches(binding.node, node),
  );
  if (!earlier || earlier.kind === "deletion" || !alwaysFollows(earlier.node, node)) return undefined;
  // Tests define a class only to see it refused.
  const isRefused = (it: Node) => it.kind === "ClassDef" && model.context.isErrorExpected(it, "TypeError");
  if (isRefused(earlier.node) || isRefused(node)) return undefined;
  if (
    isReadBetween(earlier, node) ||
    model.context.isUnderTypeChecking(earlier.node) ||
    isPlaceholderValue(model, earlier)
  ) {
    return undefined;
  }
  const isDecorated = earlier.kind === "function" || earlier.kind === "class";
  const decorators = [...node.decorators, ...(isDecorated ? earlier.node.decorators : [])];
  return decorators.some((decorator) => mayRegister(model, decorator)) ? undefined : earlier;
}
