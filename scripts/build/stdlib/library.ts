// Follows names through imports and second names to where they are defined.
import type { StubReference } from "../../../src/analyzer/stdlib/stub.js";
import type { Expression } from "../../../src/analyzer/syntax/ast.js";
import { finalName } from "../../../src/analyzer/syntax/shapes.js";
import type { Declaration, Namespace } from "./declarations.js";

/** A declaration that leads no further. An `import` here is a whole module. */
export type Definition = Declaration & { readonly isBound?: true };

export function referenceTo(definition: Definition): StubReference {
  return definition.kind === "import" ? [definition.module, ""] : [definition.owner.module, definition.path];
}

export class Library {
  readonly #expanded = new Set<Namespace>();

  constructor(readonly modules: ReadonlyMap<string, Namespace>) {
    for (const module of modules.values()) this.#expandStars(module);
  }

  isVisible(declaration: Declaration): boolean {
    if (declaration.kind !== "import" || declaration.isReexported) return true;
    return declaration.owner.exports?.has(declaration.path) ?? false;
  }

  /** Every definition that a declaration may stand for, each with the versions in which it does. */
  follow(declaration: Declaration, seen: readonly Declaration[] = []): Definition[] {
    if (seen.includes(declaration)) return [];
    const path = [...seen, declaration];
    let found: Definition[] = [];
    if (declaration.kind === "import" && declaration.name !== "") {
      found = this.#inModule(declaration, declaration.module, declaration.name, path);
    } else if (declaration.kind === "variable" && declaration.value && isSecondName(declaration.annotation)) {
      found = this.resolve(declaration.value, declaration.owner, path);
      if (found.length === 0) return [declaration];
    } else return [declaration];
    return found
      .map((definition) => ({ ...definition, versions: definition.versions & declaration.versions }))
      .filter(({ versions }) => versions !== 0);
  }

  /** What a name or dotted name means in `namespace`. Empty for any other expression. */
  resolve(expression: Expression, namespace: Namespace, seen: readonly Declaration[] = []): Definition[] {
    if (expression.kind === "Attribute") {
      const [owner] = this.resolve(expression.value, namespace, seen);
      if (owner?.kind === "import") return this.#inModule(owner, owner.module, expression.attr, seen);
      if (owner?.kind !== "variable") {
        // A module that says `open = TarFile.open` takes the method bound to its class.
        const bind = (definition: Definition): Definition =>
          !namespace.parent &&
          definition.kind === "function" &&
          definition.node.decorators.some((decorator) => finalName(decorator) === "classmethod")
            ? { ...definition, isBound: true }
            : definition;
        return this.#inherited(owner, expression.attr, seen).map(bind);
      }
      const [type] = owner.annotation ? this.resolve(owner.annotation, owner.owner, seen) : [];
      return this.#inherited(type, expression.attr, seen).map((definition) => ({ ...definition, isBound: true }));
    }
    if (expression.kind !== "Name") return [];
    for (let scope: Namespace | undefined = namespace; scope; scope = scope.parent) {
      const found = this.#member(scope, expression.id, seen);
      if (found.length > 0) return found;
    }
    return this.#member(this.modules.get("builtins"), expression.id, seen);
  }

  #inherited(cls: Definition | undefined, name: string, seen: readonly Declaration[]): Definition[] {
    if (cls?.kind !== "class") return [];
    const own = this.#member(cls.members, name, seen);
    if (own.length > 0) return own;
    const inBases = cls.node.bases.map((base) => this.#inherited(this.resolve(base, cls.owner, seen)[0], name, seen));
    return inBases.find((found) => found.length > 0) ?? [];
  }

  #member(namespace: Namespace | undefined, name: string, seen: readonly Declaration[]): Definition[] {
    return namespace?.declarations.get(name)?.flatMap((declaration) => this.follow(declaration, seen)) ?? [];
  }

  #inModule(from: Declaration, module: string, name: string, seen: readonly Declaration[]): Definition[] {
    const found = this.#member(this.modules.get(module), name, seen);
    const submodule = `${module}.${name}`;
    if (found.length > 0 || !this.modules.has(submodule)) return found;
    return [{ ...from, kind: "import", module: submodule, name: "", isReexported: true }];
  }

  #expandStars(namespace: Namespace): void {
    if (this.#expanded.has(namespace)) return;
    this.#expanded.add(namespace);
    const ownNames = new Map(
      [...namespace.declarations].map(([name, all]) => [name, all.filter((d) => this.isVisible(d))]),
    );
    for (const { module, versions } of namespace.starImports) {
      const source = this.modules.get(module);
      if (!source) continue;
      this.#expandStars(source);
      for (const [name, declarations] of source.declarations) {
        const isPublic = !name.startsWith("_") && declarations.some((declaration) => this.isVisible(declaration));
        if (!(source.exports?.has(name) ?? isPublic)) continue;
        const remaining = (ownNames.get(name) ?? []).reduce((left, own) => left & ~own.versions, versions);
        if (remaining !== 0) namespace.declare(name, { kind: "import", module, name, isReexported: true }, remaining);
      }
    }
    for (const declaration of namespace.declarations.get("__all__") ?? []) {
      const borrowed = declaration.kind === "import" ? this.modules.get(declaration.module)?.exports : undefined;
      if (borrowed) namespace.exports = new Set([...(namespace.exports ?? []), ...borrowed]);
    }
    namespace.declarations.delete("__all__");
  }
}

function isSecondName(annotation: Expression | undefined): boolean {
  return annotation === undefined || ["TypeAlias", "Final"].includes(finalName(annotation) ?? "");
}
