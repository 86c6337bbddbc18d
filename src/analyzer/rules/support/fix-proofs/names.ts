// What a fix may assume about a name: that it is bound, that it keeps its value, and that nothing reads it unseen.
import { remember } from "../../../project/memo.js";
import { binderOf, givesValue } from "../../../scopes/bindings.js";
import type { Binding, Scopes, Variable } from "../../../scopes/scope.js";
import { isBuiltinName } from "../../../stdlib/builtin-names.js";
import type { Constant, Module, Name, Node } from "../../../syntax/ast.js";
import { allOfKind, blockContains, blockOf, contains, descendants, isStatement } from "../../../syntax/navigate.js";
import { isString } from "../../../syntax/shapes.js";
import type { ProjectFacts } from "../../define-rule.js";
import { assignedExpression } from "../assigned-expression.js";

/** After `from numpy import *`, `sum` and `any` are no longer the builtins. */
export function isSurelyBuiltin(node: Node, scopes: Scopes): boolean {
  if (node.kind !== "Name" || scopes.module.starImports.length > 0) return false;
  return isBuiltinName(node.id) && scopes.isBuiltin(node, node.id);
}

/** Whether reading the name cannot raise `NameError`, or start a lazy import. */
export function isSurelyBound(name: Name, scopes: Scopes): boolean {
  const bindings = scopes.resolve(name)?.bindings;
  if (!bindings) return isBuiltinName(name.id);
  const mayUnbind = ({ kind, node }: Binding) =>
    kind === "deletion" || (kind === "except" && !contains(node.parent, name)) || isLazyImport(node.parent);
  return !bindings.some(mayUnbind) && bindings.some((binding) => givesValue(binding) && comesBefore(binding, name));
}

function isLazyImport(node: Node): boolean {
  return "isLazy" in node && node.isLazy;
}

/** Whether every way to `use` passes the binding. A function that is defined above it may be called above it too. */
export function comesBefore({ kind, node }: Binding, use: Node): boolean {
  if (kind === "parameter" || kind === "comprehension") return true;
  if (kind === "walrus" || kind === "pattern") return false;
  const binder = node.kind === "Name" ? binderOf(node) : node.kind === "Alias" ? node.parent : node;
  if (binder.kind === "For" || binder.kind === "ExceptHandler") return blockContains(binder.body, use);
  if (binder.kind === "WithItem") return contains(binder.parent, use) && binder.last < use.index;
  return isStatement(binder) && binder.last < use.index && blockContains(blockOf(binder), use);
}

/** Whether no call can give the name another value, through `global` or `nonlocal`. */
export function isStable(name: Name, scopes: Scopes): boolean {
  const variable = scopes.resolve(name);
  if (!variable) return true;
  if (variable.bindings.some(({ scope }) => scope !== variable.scope)) return false;
  return variable.bindings.length === 1 || variable.scope === scopes.scopeOf(name);
}

const SCOPE_READERS = ["eval", "exec", "locals", "vars", "dir", "globals"];
const FRAME_VARIABLES = new Set(["f_locals", "f_globals"]);
/** pandas, numexpr and their like look an expression's names up in the caller's frame. */
const EXPRESSION_EVALUATORS = new Set(["query", "eval", "evaluate"]);

/**
 * Whether code may find the variable by its spelling, so that renaming or removing it shows: `eval("width")`,
 * `locals()`, `df.query("a > @low")`, `TypedDict("Row", {"price": "Decimal"})`, or a callee that reads its caller's frame.
 */
export function mayBeReadByName({ name, scope }: Variable, facts: ProjectFacts): boolean {
  const { wordsInStrings, readers } = remember(lookups, scope.node, () => lookupsIn(scope.node, facts.scopes));
  return wordsInStrings.has(name) || readers || (scope.kind === "function" && callsFrameReader(scope.node, facts));
}

interface Lookups {
  readonly wordsInStrings: ReadonlySet<string>;
  readonly readers: boolean;
}

const lookups = new WeakMap<Node, Lookups>();

function lookupsIn(owner: Node, scopes: Scopes): Lookups {
  const names = descendants(owner, "Name");
  // A function's query may be a constant of its module.
  const named = owner.kind === "Module" ? [] : names.flatMap((name) => assignedExpression(scopes, name) ?? []);
  const strings = [...descendants(owner, "Constant"), ...named.filter(isString)];
  const evaluatesUnseenText = descendants(owner, "Call").some(
    ({ func, args: [text] }) =>
      func.kind === "Attribute" && EXPRESSION_EVALUATORS.has(func.attr) && text !== undefined && !isString(text),
  );
  return {
    wordsInStrings: new Set(strings.flatMap(wordsOf)),
    readers:
      (evaluatesUnseenText && owner.kind !== "Module") ||
      readsFrames(owner.root) ||
      names.some((name) => readsScope(name, scopes)),
  };
}

/** Prose on a line of its own is never evaluated, but for the examples in it. */
function wordsOf(node: Constant): string[] {
  if (!isString(node)) return [];
  const code = node.parent.kind === "Expr" ? (node.value.match(/^\s*(?:>>>|\.\.\.) .*/gm) ?? []).join() : node.value;
  return code.match(/[\p{ID_Start}_]\p{ID_Continue}*/gu) ?? [];
}

/** `vars(obj)` and `dir(obj)` look at their argument, and not at the scope. */
function readsScope(name: Name, scopes: Scopes): boolean {
  if (!SCOPE_READERS.includes(name.id) || !scopes.isBuiltin(name, name.id)) return false;
  const hasArgument = name.parent.kind === "Call" && name.parent.func === name && name.parent.args.length > 0;
  return !(hasArgument && (name.id === "vars" || name.id === "dir"));
}

const frameReaders = new WeakMap<Module, boolean>();

function readsFrames(tree: Module): boolean {
  return remember(frameReaders, tree, () => allOfKind(tree, "Attribute").some(({ attr }) => FRAME_VARIABLES.has(attr)));
}

function callsFrameReader(owner: Node, { model }: ProjectFacts): boolean {
  return descendants(owner, "Call").some(({ func }) =>
    model.infer(func).some((value) => {
      const callee = value.kind === "method" ? value.fn : value;
      const node = callee.kind === "function" || callee.kind === "class" ? callee.node : undefined;
      return node !== undefined && readsFrames(node.root);
    }),
  );
}
