// What library models read off the code as it is written.

import { baseNameOf } from "../../project/paths.js";
import type { Binding } from "../../scopes/scope.js";
import type { Call, ClassDef, Expression, FunctionDef, Module, Node, Parameter, WithItem } from "../../syntax/ast.js";
import { allOfKind, ancestorsOf, blockContains, contains, frameOf } from "../../syntax/navigate.js";
import { finalName, isPositional, isString, type StringConstant } from "../../syntax/shapes.js";
import { assignedExpression } from "../flow/origins.js";
import { type Inference, interned } from "../inference.js";

const importedPackages = interned((_inference, tree: Module): ReadonlySet<string> => {
  const names = [
    ...allOfKind(tree, "Import").flatMap((statement) => statement.names.map(({ name }) => name)),
    ...allOfKind(tree, "ImportFrom").flatMap(({ module, level }) => (level === 0 ? [module] : [])),
  ];
  return new Set(names.flatMap((name) => name.split(".", 1)));
});

/** Whether the file that holds `node` imports one of these top-level packages. */
export function importsPackage(inference: Inference, node: Node, ...packages: readonly string[]): boolean {
  const imported = importedPackages(inference, node.root);
  return packages.some((name) => imported.has(name));
}

export function fileNameOf(inference: Inference, node: Node): string {
  return baseNameOf(inference.moduleOf(node).path);
}

export function classAround(node: Node): ClassDef | undefined {
  const frame = frameOf(node);
  return frame.kind === "ClassDef" ? frame : undefined;
}

export function isAtModuleLevel(node: Node): boolean {
  return node.kind !== "Module" && frameOf(node).kind === "Module";
}

export function keywordOf(node: Call | ClassDef | undefined, name: string): Expression | undefined {
  return node?.keywords.find((keyword) => keyword.name === name)?.value;
}

export function isConstant(node: Expression | undefined, value: boolean | string): boolean {
  return node?.kind === "Constant" && node.value === value;
}

/** The items of a list or tuple display of strings. Undefined for anything else. */
export function stringsIn(node: Expression | undefined): readonly StringConstant[] | undefined {
  if (node?.kind !== "List" && node?.kind !== "Tuple") return undefined;
  return node.elts.every(isString) ? node.elts : undefined;
}

/** What the class's own body last binds under the name: a value, or a nested definition. */
export function writtenIn(inference: Inference, cls: ClassDef, name: string): Node | undefined {
  const binding = inference.moduleOf(cls).file.scopes.scopeInside(cls).variables.get(name)?.bindings.at(-1);
  return binding && (assignedExpression(binding) ?? binding.node);
}

/** The parameters after `self` or `cls`. */
export function ownParameters(fn: FunctionDef): readonly Parameter[] {
  const [first] = fn.parameters;
  const isStatic = fn.decorators.some((decorator) => decorator.kind === "Name" && decorator.id === "staticmethod");
  return first && isPositional(first) && classAround(fn) && !isStatic ? fn.parameters.slice(1) : fn.parameters;
}

/** The variables of a class body, with the binding that is left at its end. */
export function bindingsIn(inference: Inference, cls: ClassDef): Binding[] {
  const { variables } = inference.moduleOf(cls).file.scopes.scopeInside(cls);
  return [...variables.values()].flatMap(({ bindings }) => bindings.at(-1) ?? []);
}

export function takesKeyword({ parameters }: FunctionDef, name: string): boolean {
  return parameters.some((it) => it.mode === "**" || (it.name === name && it.mode !== "*"));
}

/** Under `try`, or under `with pytest.raises(ValidationError)`, the code may be waiting for a library's own error. */
export function awaitsLibraryError(node: Node): boolean {
  const frame = frameOf(node);
  const isError = (it: Expression) => /(?:Error|Exception)$/.test(finalName(it) ?? "");
  const namesError = ({ context }: WithItem) => context.kind === "Call" && context.args.some(isError);
  return (
    frame.kind === "Lambda" ||
    ancestorsOf(node).some(
      (outer) =>
        contains(frame, outer) &&
        ((outer.kind === "With" && outer.items.some(namesError)) ||
          (outer.kind === "Try" &&
            outer.handlers.length > 0 &&
            outer.body.length <= 2 &&
            blockContains(outer.body, node))),
    )
  );
}
