import type { PythonVersion } from "../../../config/options.js";
import { compareVersions } from "../../../config/options.js";
import type { Edit } from "../../../finding.js";
import type { Model } from "../../../inference/model.js";
import type { Scopes } from "../../../scopes/scope.js";
import type { Expression, FunctionDef, Parameter } from "../../../syntax/ast.js";
import { descendants, endLineOf, textOf } from "../../../syntax/navigate.js";
import { bodyAfterDocstring, isNone, isString } from "../../../syntax/shapes.js";
import { indentationAt, insert, replace, startsLine } from "../../support/edits.js";
import { isEllipsisStatement } from "../../support/placeholders.js";

const MUTABLE_CLASSES = [
  ...["list", "set", "dict"].map((name) => `builtins.${name}`),
  ...["deque", "ChainMap", "UserDict", "UserList"].map((name) => `collections.${name}`),
];

/** The name of the value's class, when it surely is a mutable container. */
export function mutableTypeOf(model: Model, node: Expression): string | undefined {
  const value = node.kind === "Constant" ? undefined : model.inferOne(node);
  if (!value || value.kind === "class" || !MUTABLE_CLASSES.some((name) => model.isInstance(value, name))) {
    return undefined;
  }
  // A comprehension that is given a name is a lookup table.
  const maker = value.kind === "dict" || value.kind === "sequence" ? value.node : undefined;
  return maker !== node && maker?.kind.endsWith("Comp") ? undefined : model.typeOf(value)?.name;
}

function allowNone(annotation: Expression | undefined, version: PythonVersion): Edit[] | undefined {
  if (!annotation || (annotation.kind === "BinOp" && isNone(annotation.right))) return [];
  const takesUnion = compareVersions(version, [3, 10]) >= 0 && !isString(annotation);
  return takesUnion ? [insert(annotation.end, " | None")] : undefined;
}

/** Defaults the parameter to `None`, and builds the container at the start of each call. */
export function buildDefaultInBody(
  node: FunctionDef,
  parameter: Parameter,
  version: PythonVersion,
): Edit[] | undefined {
  const { name, default: value } = parameter;
  const [first] = bodyAfterDocstring(node);
  if (!value || !first || !startsLine(first) || isEllipsisStatement(first) || endLineOf(value) > value.line) {
    return undefined;
  }
  // In the body a name could mean a local variable, and a shared object would stay shared.
  const isFresh = descendants(value, "Name").every((use) => value.kind === "Call" && use === value.func);
  const annotationEdits = allowNone(parameter.annotation, version);
  if (!isFresh || !annotationEdits) return undefined;
  const { source } = node.root;
  const line = "decorators" in first ? (first.decorators[0] ?? first).line : first.line;
  const indent = indentationAt(source, line);
  const step = indent.slice(indentationAt(source, node.line).length);
  const lines = [`${indent}if ${name} is None:`, `${indent}${step}${name} = ${textOf(value)}`, ""];
  return [...annotationEdits, replace(value, "None"), insert(source.lineStart(line), lines.join(source.lineBreak))];
}

const READING_METHODS = new Set(["get", "items", "keys", "values", "copy", "index", "count"]);

/** Whether the function uses the parameter, and only in ways that neither change it nor let it out. */
export function isOnlyRead(parameter: Parameter, scopes: Scopes): boolean {
  const variable = scopes.bindingAt(parameter)?.variable;
  if (!variable || variable.references.length === 0) return false;
  if (variable.bindings.some(({ kind }) => kind === "augmented")) return false;
  return variable.references.every((use) => {
    const { parent } = use;
    switch (parent.kind) {
      case "Attribute":
        return READING_METHODS.has(parent.attr) && parent.parent.kind === "Call";
      case "Subscript":
        // `rows[0].append(x)` changes what the default holds.
        return parent.ctx === "load" && parent.parent.kind !== "Attribute" && parent.parent.kind !== "Subscript";
      case "Keyword":
        return parent.name === undefined;
      case "IfExp":
        return parent.test === use;
      default:
        return ["For", "Comprehension", "Compare", "If", "UnaryOp", "BinOp", "Starred", "FormattedValue"].includes(
          parent.kind,
        );
    }
  });
}
