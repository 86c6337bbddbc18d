// A package that loads its modules as plugins may give them globals: `plugin.logger = ...`, `setattr(plugin, key, value)`.
import type { Expression, Name } from "../../syntax/ast.js";
import { allOfKind } from "../../syntax/navigate.js";
import { isNamed, isString } from "../../syntax/shapes.js";
import type { Inference } from "../inference.js";
import { methodOfReceiver } from "../members/attribute-stores.js";

/** `named`: the package's `__init__.py` sets computed attributes on some object, and spells this name. `any`: it does not spell it. */
export function injectionOf(inference: Inference, { id, root }: Name): "named" | "any" | undefined {
  const module = inference.moduleOf(root);
  const parent = module.isPackage ? undefined : inference.resolver.resolveImport(module, "", 1);
  if (parent?.kind !== "source") return undefined;
  const { tree, scopes } = parent.file;
  const mayBeModule = (node: Expression | undefined) =>
    node?.kind === "Name" && scopes.resolve(node)?.scope.kind === "function" && !methodOfReceiver(inference, node);
  const setsAttributes = allOfKind(tree, "Call").some(
    ({ func, args }) => isNamed(func, "setattr") && mayBeModule(args[0]) && !isString(args[1]),
  );
  if (!setsAttributes) return undefined;
  const isSpelt =
    allOfKind(tree, "Attribute").some(({ attr, value }) => attr === id && mayBeModule(value)) ||
    allOfKind(tree, "Constant").some(({ value }) => value === id);
  return isSpelt ? "named" : "any";
}
