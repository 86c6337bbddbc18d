// Which name of `typing` an expression spells. The model cannot say, since it takes `List` for `list`.
import { remember } from "../../../project/memo.js";
import type { Scopes } from "../../../scopes/scope.js";
import type { Attribute, Expression, Module, Name, Node } from "../../../syntax/ast.js";
import { allOfKind } from "../../../syntax/navigate.js";
import { dottedName } from "../../../syntax/shapes.js";

/** `typing.List` for `List`, `t.List` and `typing.List`, by the imports of this file. */
export function importedName(node: Expression, scopes: Scopes): string | undefined {
  let first = node;
  while (first.kind === "Attribute") first = first.value;
  if (first.kind !== "Name" || first.ctx !== "load") return undefined;
  const written = dottedName(node) ?? "";
  const variable = scopes.resolve(first);
  if (!variable)
    return scopes.module.starImports.some(({ module }) => module === "typing") ? `typing.${written}` : undefined;
  const origins = variable.bindings.map((binding) => {
    if (binding.kind !== "import") return undefined;
    const { parent, name, asname } = binding.node;
    if (parent.kind === "ImportFrom") return parent.level === 0 ? `${parent.module}.${name}` : undefined;
    return asname ? name : first.id;
  });
  const [origin, second] = new Set(origins.map((it) => it?.replace(/^typing_extensions\b/, "typing")));
  return origin === undefined || second !== undefined || origins.includes(undefined)
    ? undefined
    : origin + written.slice(first.id.length);
}

export interface TypingUse {
  readonly node: Name | Attribute;
  readonly name: string;
}

const usesByTree = new WeakMap<Module, TypingUse[]>();

/** Where the module reads a member of `typing` under that member's own name. */
export function typingUses(tree: Module, scopes: Scopes): readonly TypingUse[] {
  return remember(usesByTree, tree, () => {
    const isTyping = (name: string) => name === "typing" || name === "typing_extensions";
    const aliases = allOfKind(tree, "Alias").filter(({ parent, name }) =>
      isTyping(parent.kind === "ImportFrom" ? parent.module : name),
    );
    const reads = aliases.flatMap((alias) =>
      alias.name === "*" ? scopes.unresolved : (scopes.bindingAt(alias)?.variable.references ?? []),
    );
    return [...new Set(reads)].flatMap((read) => {
      const { parent } = read;
      const node = parent.kind === "Attribute" && importedName(read, scopes) === "typing" ? parent : read;
      const name = node.kind === "Name" ? node.id : node.attr;
      return importedName(node, scopes) === `typing.${name}` ? { node, name } : [];
    });
  });
}

export function isSubscripted(node: Node): boolean {
  return node.parent.kind === "Subscript" && node.parent.value === node;
}

/** The `int, str` of `Union[int, str]`. */
export function typeArguments(slice: Expression): readonly Expression[] {
  return slice.kind === "Tuple" ? slice.elts : [slice];
}
