// Where a dotted name comes from, by imports and plain aliases alone. It infers no value and follows no flow, so
// inference may ask it at any point without closing a circle.
import { isInstalled } from "../../project/installed-modules.js";
import type { ModuleReference, ModuleResolver, SourceModule } from "../../project/module.js";
import { givesValue } from "../../scopes/bindings.js";
import type { Binding, Variable } from "../../scopes/scope.js";
import type { Alias, Expression, Module, Name } from "../../syntax/ast.js";
import { type Inference, interned } from "../inference.js";

/** A qualified name outside the project, such as `typing.TYPE_CHECKING`, or the project's own binding. */
export type Origin = string | Binding;

type Found = Origin | Extract<ModuleReference, { kind: "source" | "namespace" }>;

/** Steps for one name. Chains of re-exports are a handful long; this also ends a circle of them. */
const MAX_STEPS = 64;

/** Empty when the expression is no dotted name, or is an attribute of anything but a module. */
export function originsOf(inference: Inference, node: Expression): readonly Origin[] {
  return node.kind === "Name" || node.kind === "Attribute" ? knownOrigins(inference, node) : [];
}

/** Whether the expression may be one of these names from outside the project. */
export function comesFrom(inference: Inference, node: Expression, ...qualifiedNames: string[]): boolean {
  return originsOf(inference, node).some((origin) => typeof origin === "string" && qualifiedNames.includes(origin));
}

/** `value` in `name = value` and `name: T = value`. */
export function assignedExpression({ kind, node }: Binding): Expression | undefined {
  const { parent } = node;
  return kind === "assignment" && (parent.kind === "Assign" || parent.kind === "AnnAssign") ? parent.value : undefined;
}

const knownOrigins = interned((inference, node: Expression): readonly Origin[] =>
  new OriginSearch(inference).ofExpression(node).filter((found) => typeof found === "string" || "variable" in found),
);

class OriginSearch {
  #steps = 0;

  constructor(private readonly inference: Inference) {}

  ofExpression(node: Expression): Found[] {
    const path: string[] = [];
    let root = node;
    for (; root.kind === "Attribute"; root = root.value) path.push(root.attr);
    if (root.kind !== "Name") return [];
    return path.reduceRight((owners, name) => owners.flatMap((owner) => this.member(owner, name)), this.ofName(root));
  }

  private ofName(name: Name): Found[] {
    const variable = this.inference.moduleOf(name).file.scopes.resolve(name);
    return variable ? this.ofVariable(variable) : [...this.starImported(name.root, name.id), `builtins.${name.id}`];
  }

  private ofVariable({ bindings }: Variable): Found[] {
    const found: Found[] = [];
    for (const binding of bindings) {
      if (this.#steps++ > MAX_STEPS) break;
      if (binding.kind === "import") found.push(...this.imported(binding.node));
      else if (givesValue(binding)) {
        const value = assignedExpression(binding);
        const aliased = value ? this.ofExpression(value) : [];
        found.push(...(aliased.length > 0 ? aliased : [binding]));
      }
    }
    return found;
  }

  /** To the project, a dependency is known by the name that it imports, whether or not it can be read. */
  private resolverFor(importer: SourceModule): ModuleResolver {
    return isInstalled(importer) ? this.inference.resolver : this.inference.project;
  }

  private imported(alias: Alias): Found[] {
    const importer = this.inference.moduleOf(alias);
    const resolver = this.resolverFor(importer);
    const { parent, name, asname } = alias;
    if (parent.kind !== "ImportFrom")
      return [asFound(resolver.resolveImport(importer, asname ? name : (name.split(".", 1)[0] ?? ""), 0))];
    const source = resolver.resolveImport(importer, parent.module, parent.level);
    // `from . import compat` in a package means the submodule, not the name that this very import binds.
    return source === importer ? [asFound(resolver.submodule(source, name))] : this.member(asFound(source), name);
  }

  private member(owner: Found, name: string): Found[] {
    if (typeof owner === "string") return [`${owner}.${name}`];
    if ("variable" in owner || this.#steps++ > MAX_STEPS) return [];
    const file = owner.kind === "source" ? owner.file : undefined;
    const variable = file?.scopes.module.variables.get(name);
    if (variable) return this.ofVariable(variable);
    const child = this.inference.resolver.submodule(owner, name);
    if (child.kind === "source" || child.kind === "namespace") return [child];
    return file ? this.starImported(file.tree, name) : [];
  }

  private starImported(tree: Module, name: string): Found[] {
    const importer = this.inference.moduleOf(tree);
    return importer.file.scopes.module.starImports.flatMap(({ module, level }) =>
      this.member(asFound(this.resolverFor(importer).resolveImport(importer, module, level)), name),
    );
  }
}

function asFound(module: ModuleReference): Found {
  return module.kind === "source" || module.kind === "namespace" ? module : module.name;
}
