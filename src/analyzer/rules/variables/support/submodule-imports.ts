// `import a.b` binds `a`, and is there for the sake of `a.b`.
import type { Binding, Scopes, Variable } from "../../../scopes/scope.js";
import type { Alias, Name, Node } from "../../../syntax/ast.js";
import { dottedName } from "../../../syntax/shapes.js";
import { hasQuotedUse } from "./quoted-uses.js";

type ImportBinding = Extract<Binding, { kind: "import" }>;

/** `.b.c` for the `a` in `a.b.c`. */
function pathAfter(name: Name): string {
  let whole: Node = name;
  while (whole.parent.kind === "Attribute") whole = whole.parent;
  return (dottedName(whole) ?? name.id).slice(name.id.length);
}

function isWithin(inner: string, outer: string): boolean {
  return `${inner}.`.startsWith(`${outer}.`);
}

/** `import email.header` beside `import email.utils`, when every use is of another submodule that is imported. */
export function unusedSubmoduleImports(variable: Variable, scopes: Scopes): ImportBinding[] {
  const { bindings, references, name } = variable;
  if (bindings.length < 2) return [];
  const imports = bindings.filter(
    (binding): binding is ImportBinding =>
      binding.kind === "import" && binding.node.asname === undefined && binding.node.name.includes("."),
  );
  if (imports.length < bindings.length || hasQuotedUse(variable, scopes)) return [];
  const uses = references.map((use) => name + pathAfter(use));
  if (!uses.every((use) => imports.some(({ node }) => isWithin(use, node.name)))) return [];
  // `import a.b.c` also loads `a.b`, and may be what gives it some name.
  const packageOf = ({ name }: Alias) => name.split(".", 2).join(".");
  return imports.filter(({ node }) => !uses.some((use) => isWithin(use, packageOf(node))));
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
