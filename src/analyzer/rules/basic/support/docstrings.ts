import type { Options } from "../../../config/options.js";
import type { ClassDef, FunctionDef, Module, Node } from "../../../syntax/ast.js";
import { frameOf, isStatement } from "../../../syntax/navigate.js";
import { docstringOf, isNamed, isString } from "../../../syntax/shapes.js";
import { isPropertyAccessor } from "./accessors.js";

export type Documentable = Module | ClassDef | FunctionDef;

function assignedDoc({ body }: Documentable): Node | undefined {
  for (const statement of body) {
    if (statement.kind === "Assign" && isNamed(statement.targets[0], "__doc__")) return statement.value;
  }
  return undefined;
}

/** What the author wrote as documentation: a docstring, a value for `__doc__`, or a leading `"...".format()`. */
export function documentationOf(node: Documentable): Node | undefined {
  const first = node.body[0];
  const callee = first?.kind === "Expr" && first.value.kind === "Call" ? first.value.func : undefined;
  if (callee?.kind === "Attribute" && isString(callee.value)) return callee;
  return docstringOf(node) ?? assignedDoc(node);
}

/** Whether the docstring rules look at a definition at all. Nested functions are details of the one around them. */
export function isDocumentable(node: ClassDef | FunctionDef, options: Options): boolean {
  if (options["no-docstring-rgx"].match(node.name)) return false;
  if (node.kind === "ClassDef") return true;
  const { kind } = frameOf(node);
  return (kind === "Module" || kind === "ClassDef") && !isPropertyAccessor(node);
}

/** Measured from the first decorator to the start of the last statement. */
function isLongEnough(node: ClassDef | FunctionDef, minimum: number): boolean {
  if (minimum <= 0) return true;
  let last: Node = node.root.nodes[node.last] ?? node;
  while (!isStatement(last)) last = last.parent;
  return last.line - (node.decorators[0] ?? node).line >= minimum;
}

export function lacksDocstring(node: ClassDef | FunctionDef, options: Options): boolean {
  return !documentationOf(node) && isDocumentable(node, options) && isLongEnough(node, options["docstring-min-length"]);
}
