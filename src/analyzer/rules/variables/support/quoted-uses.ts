// Uses that are not `Name` nodes: quoted types, type comments and `__all__`.
import { remember } from "../../../project/memo.js";
import type { Scopes, Variable } from "../../../scopes/scope.js";
import type { Call, Module, Node } from "../../../syntax/ast.js";
import { allOfKind, contains, descendants, statementOf } from "../../../syntax/navigate.js";
import { finalName, isString } from "../../../syntax/shapes.js";

const ROOT_IDENTIFIER = /(?<![.\p{ID_Continue}])[\p{ID_Start}_]\p{ID_Continue}*/gu;
const TYPE_COMMENT = /^#\s*type:(?!\s*ignore\b)([^#]*)/;

interface QuotedUses {
  readonly variables: ReadonlySet<Variable>;
  /** A comment has no scope, so these count for every variable of that name. */
  readonly commented: ReadonlySet<string>;
}

const known = new WeakMap<Scopes, QuotedUses>();

export function hasQuotedUse(variable: Variable, scopes: Scopes): boolean {
  const { variables, commented } = remember(known, scopes, () => findQuotedUses(variable.scope.node.root, scopes));
  return variables.has(variable) || commented.has(variable.name);
}

/** The names in quoted types that no variable accounts for, and those in `__all__`. A star import may bring them. */
export function quotedNames(tree: Module, scopes: Scopes): string[] {
  const strings = allOfKind(tree, "Constant").filter((node) => isString(node) && isQuotedType(node, scopes));
  return [...strings.flatMap((node) => namesIn(String(node.value))), ...commentedNames(tree), ...listedNames(scopes)];
}

function findQuotedUses(tree: Module, scopes: Scopes): QuotedUses {
  const variables = new Set<Variable>();
  for (const node of allOfKind(tree, "Constant")) {
    if (!isString(node) || !isQuotedType(node, scopes)) continue;
    for (const name of namesIn(node.value)) {
      const variable = scopes.lookup(name, scopes.scopeOf(node));
      if (variable) variables.add(variable).add(scopes.shadowedBy(variable) ?? variable);
    }
  }
  for (const name of listedNames(scopes)) {
    const variable = scopes.module.variables.get(name);
    if (variable) variables.add(variable);
  }
  return { variables, commented: new Set(commentedNames(tree)) };
}

function namesIn(type: string): string[] {
  const code = type.includes("Literal[") ? type.replace(/"[^"]*"|'[^']*'/g, "") : type;
  return code.match(ROOT_IDENTIFIER) ?? [];
}

function commentedNames(tree: Module): string[] {
  return tree.tokens.comments.flatMap(({ text }) => namesIn(TYPE_COMMENT.exec(text)?.[1] ?? ""));
}

/** The strings in every statement that assigns or extends `__all__`. */
function listedNames(scopes: Scopes): string[] {
  const all = scopes.module.variables.get("__all__");
  if (!all) return [];
  const extended = all.references.filter(({ parent }) => parent.kind === "Attribute" && parent.attr !== "remove");
  return [...all.bindings.map(({ node }) => node), ...extended]
    .flatMap((node) => descendants(statementOf(node), "Constant"))
    .flatMap((node) => (isString(node) ? node.value : []));
}

function isQuotedType(string: Node, scopes: Scopes): boolean {
  let isInGeneric = false;
  for (let child = string, { parent } = string; ; child = parent, parent = parent.parent) {
    switch (parent.kind) {
      case "Subscript": {
        const generic = typingName(parent.value, scopes);
        const name = generic ?? finalName(parent.value);
        if (name === "Literal") return false;
        const first = parent.slice.kind === "Tuple" ? parent.slice.elts[0] : parent.slice;
        if (name === "Annotated" && first && !contains(first, string)) return false;
        isInGeneric ||= generic !== undefined || /^(?:list|dict|set|frozenset|tuple|type)$/.test(name ?? "");
        break;
      }
      case "BinOp":
        if (parent.op !== "|") return false;
        break;
      case "Tuple":
      case "List":
      case "Starred":
      case "Keyword":
        break;
      case "Call":
        return isInGeneric || takesType(parent, child, scopes);
      case "AnnAssign":
        return isInGeneric || parent.annotation === child || finalName(parent.annotation) === "TypeAlias";
      case "TypeAlias":
      case "TypeParam":
        return true;
      case "ClassDef":
        return child.kind === "Subscript";
      default:
        return (
          isInGeneric ||
          ((parent.kind === "Parameter" || parent.kind === "FunctionDef") && scopes.isInAnnotation(child))
        );
    }
  }
}

function takesType(call: Call, argument: Node, scopes: Scopes): boolean {
  const isFirst = call.args[0] === argument;
  const callee = typingName(call.func, scopes);
  return callee === "cast" ? isFirst : !isFirst && /^(?:TypeVar|NewType|assert_type|TypeAliasType)$/.test(callee ?? "");
}

/** `Literal` for `typing.Literal`, however it was imported. */
function typingName(node: Node, scopes: Scopes): string | undefined {
  const root = node.kind === "Attribute" ? node.value : node;
  const alias = root.kind === "Name" ? scopes.resolve(root)?.bindings[0]?.node : undefined;
  if (alias?.kind !== "Alias") return undefined;
  const module = alias.parent.kind === "ImportFrom" ? alias.parent.module : alias.name;
  if (!/^(?:typing|typing_extensions|collections\.abc)$/.test(module)) return undefined;
  return node.kind === "Attribute" ? node.attr : alias.name;
}
