// What the names in an annotation stand for. Order of execution plays no part: `-> "Order"` may come before its class.

import type { Binding, Variable } from "../../scopes/scope.js";
import type { Expression, Node } from "../../syntax/ast.js";
import { argumentOf, finalName } from "../../syntax/shapes.js";
import type { Inference } from "../inference.js";
import { typingNameOf } from "../libraries/typing.js";
import { findMember } from "../members/members.js";
import { moduleMember, starImportedValues } from "../names/modules.js";
import { bindingValues } from "../names/names.js";
import { unionOver } from "../values/value-sets.js";
import { UNKNOWN, type Value } from "../values/values.js";
import { builtinValues } from "./stubs.js";

/** The value that a name has, or the alias or type variable that it declares. */
export type Referent =
  | Value
  | { readonly kind: "alias"; readonly value: Expression; readonly parameters: readonly string[] | undefined }
  | { readonly kind: "type-variable"; readonly name: string; readonly limits: readonly Expression[] };

/** Imports and second names that lead to one another end here. */
const MAX_HOPS = 12;
/** A name that is bound more often than this is a variable, and no type. */
const MAX_BINDINGS = 3;

/** For a name or dotted name. `place` is the node in whose scope it is read: a quoted name has no scope of its own. */
export function referentsOf(inference: Inference, node: Expression, place: Node, hops = 0): readonly Referent[] {
  if (hops > MAX_HOPS) return UNKNOWN;
  if (node.kind === "Attribute") {
    const owners = referentsOf(inference, node.value, place, hops + 1);
    return owners.length > MAX_BINDINGS
      ? UNKNOWN
      : owners.flatMap((owner) => memberReferents(inference, owner, node.attr, hops));
  }
  if (node.kind !== "Name") return UNKNOWN;
  const module = inference.moduleOf(place);
  const { scopes } = module.file;
  let variable = scopes.lookup(node.id, scopes.scopeOf(place));
  // In a class, neither `date: date` nor `def list(self) -> list[str]` means the member.
  if (variable?.scope.kind === "class" && !variable.bindings.every(mayDeclareType))
    variable = scopes.shadowedBy(variable);
  if (variable) return variableReferents(inference, variable, hops);
  const imported = scopes.module.starImports.length > 0 ? starImportedValues(inference, module, node.id) : undefined;
  return imported && imported !== UNKNOWN ? imported : (builtinValues(inference, node.id) ?? UNKNOWN);
}

function mayDeclareType({ kind, node }: Binding): boolean {
  return kind !== "function" && (node.parent.kind !== "AnnAssign" || finalName(node.parent.annotation) === "TypeAlias");
}

function memberReferents(inference: Inference, owner: Referent, name: string, hops: number): readonly Referent[] {
  if (owner.kind === "external") return [{ kind: "external", qualifiedName: `${owner.qualifiedName}.${name}` }];
  if (owner.kind === "class") {
    const member = findMember(inference, owner, name);
    const variable = member?.bindings[0]?.variable;
    return variable ? variableReferents(inference, variable, hops + 1) : (member?.values() ?? UNKNOWN);
  }
  if (owner.kind !== "module") return UNKNOWN;
  const variable = owner.module.kind === "source" ? owner.module.file.scopes.module.variables.get(name) : undefined;
  return variable && !variable.bindings.some(isModuleImport)
    ? variableReferents(inference, variable, hops + 1)
    : (moduleMember(inference, owner.module, name) ?? UNKNOWN);
}

/** `from . import orders` in a package leads back to the package itself. */
function isModuleImport({ node: { parent } }: Binding): boolean {
  return parent.kind === "Import" || (parent.kind === "ImportFrom" && parent.module === "");
}

function variableReferents(inference: Inference, { bindings }: Variable, hops: number): readonly Referent[] {
  const [only] = bindings;
  if (only && bindings.length === 1) return hops > MAX_HOPS ? UNKNOWN : bindingReferents(inference, only, hops);
  // `import a.b` and `import a.c` both bind `a`.
  if (bindings.every(({ node }) => node.parent.kind === "Import"))
    return unionOver(bindings, (it) => bindingValues(inference, it));
  // Each choice counts for several hops, which keeps a chain of choices from multiplying.
  if (bindings.length > MAX_BINDINGS || hops > MAX_HOPS) return UNKNOWN;
  return bindings.flatMap((binding) => bindingReferents(inference, binding, hops + MAX_BINDINGS));
}

function bindingReferents(inference: Inference, binding: Binding, hops: number): readonly Referent[] {
  const { parent } = binding.node;
  if (binding.kind === "import" && parent.kind === "ImportFrom") {
    const importer = inference.moduleOf(parent);
    const source = inference.resolver.resolveImport(importer, parent.module, parent.level);
    if (source.kind === "source" && source !== importer)
      return memberReferents(inference, { kind: "module", module: source }, binding.node.name, hops);
  }
  if (binding.kind === "import" || binding.kind === "class") return bindingValues(inference, binding);
  switch (parent.kind) {
    case "TypeParam":
      return [
        {
          kind: "type-variable",
          name: parent.name.id,
          limits: parent.bound?.kind === "Tuple" ? parent.bound.elts : parent.bound ? [parent.bound] : [],
        },
      ];
    case "TypeAlias":
      return [{ kind: "alias", value: parent.value, parameters: parent.typeParams.map(({ name }) => name.id) }];
    case "AnnAssign":
    case "Assign":
      // `Model: type[Base] = Order` declares a variable, which may hold another class by the time it is read.
      if (!parent.value || !mayDeclareType(binding) || binding.scope.kind === "function") return UNKNOWN;
      return assignedReferents(inference, parent.value, binding, hops);
    default:
      return UNKNOWN;
  }
}

function assignedReferents(
  inference: Inference,
  value: Expression,
  binding: Binding,
  hops: number,
): readonly Referent[] {
  if (value.kind === "Name" || value.kind === "Attribute") return referentsOf(inference, value, value, hops + 1);
  // `Order = None`, where an import failed, stands in for a class.
  if (value.kind === "Constant" && binding.node.parent.kind === "Assign") return UNKNOWN;
  if (value.kind !== "Call") return [{ kind: "alias", value, parameters: undefined }];
  const [maker] = referentsOf(inference, value.func, value, hops + 1);
  const [, second] = value.args;
  switch (maker && maker.kind !== "alias" && maker.kind !== "type-variable" && typingNameOf(maker)) {
    case "TypeVar":
    case "ParamSpec":
    case "TypeVarTuple": {
      const bound = argumentOf(value, undefined, "bound");
      return [{ kind: "type-variable", name: binding.variable.name, limits: bound ? [bound] : value.args.slice(1) }];
    }
    case "NewType":
    case "TypeAliasType":
      return second ? [{ kind: "alias", value: second, parameters: undefined }] : UNKNOWN;
    default:
      return bindingValues(inference, binding);
  }
}
