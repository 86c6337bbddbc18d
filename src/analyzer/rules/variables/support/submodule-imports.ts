// `import a.b` binds `a`, and is there for the sake of `a.b`.
import type { Scopes } from "../../../scopes/scope.js";
import type { Alias, Name, Node } from "../../../syntax/ast.js";
import { dottedName } from "../../../syntax/shapes.js";

/** `.b.c` for the `a` in `a.b.c`. */
function pathAfter(name: Name): string {
  let whole: Node = name;
  while (whole.parent.kind === "Attribute") whole = whole.parent;
  return (dottedName(whole) ?? name.id).slice(name.id.length);
}

function isWithin(inner: string, outer: string): boolean {
  return `${inner}.`.startsWith(`${outer}.`);
}

/** `import xml.dom`, used as `markup.dom` after `import xml as markup`. */
export function isUsedThroughAlias({ name, asname, parent }: Alias, scopes: Scopes): boolean {
  if (parent.kind !== "Import" || asname !== undefined || !name.includes(".")) return false;
  return [...scopes.module.variables.values()].some(({ bindings, references }) =>
    bindings.some(
      ({ kind, node }) =>
        kind === "import" &&
        node.asname !== undefined &&
        name.startsWith(`${node.name}.`) &&
        references.some((use) => isWithin(node.name + pathAfter(use), name)),
    ),
  );
}
