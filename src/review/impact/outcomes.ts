import type { Model } from "../../analyzer/inference/model.js";
import type { Item, Value, Values } from "../../analyzer/inference/values.js";
import type { SourceFile } from "../../analyzer/project/file-cache.js";
import type { Expression, FunctionDef, Lambda } from "../../analyzer/syntax/ast.js";
import { allOfKind } from "../../analyzer/syntax/navigate.js";
import type { FilePair } from "../changes/file-pair.js";

const MAX_NESTING = 3;

/** The same expression in the base, when its line is unchanged. */
export function twinOf(node: Expression, { base, diff }: FilePair): Expression | undefined {
  if (!base || base.tree === node.root) return base && node;
  const line = diff.across("head", node.line);
  if (line === undefined) return undefined;
  const shift = base.tree.source.lineStart(line) - node.root.source.lineStart(node.line);
  return base.derive(indexUses).get(`${node.start + shift} ${node.end + shift}`);
}

function indexUses({ tree }: SourceFile): Map<string, Expression> {
  const uses = [...allOfKind(tree, "Name"), ...allOfKind(tree, "Attribute"), ...allOfKind(tree, "Call")];
  return new Map(uses.map((node) => [`${node.start} ${node.end}`, node]));
}

/** What inference makes of some values, as text to compare. Undefined when they carry code that has yet to run. */
export function outcomeOf(values: Values, model: Model, nesting = 0): string | undefined {
  const parts = values.map((value) => describe(value, model, nesting));
  return parts.includes(undefined) ? undefined : parts.join("|");
}

function describe(value: Value, model: Model, nesting: number): string | undefined {
  const withItems = (label: string, items: readonly Item[] | undefined) => {
    if (!items || nesting >= MAX_NESTING) return label;
    const parts = items.map((item) => outcomeOf(item.values(), model, nesting + 1));
    return parts.includes(undefined) ? undefined : `${label}[${parts}]`;
  };
  switch (value.kind) {
    case "unknown":
      return "?";
    case "external":
      return value.qualifiedName;
    case "constant":
      return `${value.type} ${JSON.stringify(value.value)}`;
    case "sequence":
      return withItems(`${value.type} ${value.mayHaveChanged}`, value.items);
    case "dict":
      return withItems(
        `dict ${value.mayHaveChanged}`,
        value.entries?.flatMap((entry) => [entry.key, entry.value]),
      );
    case "instance":
      return withItems(`${value.origin} ${value.cls.qualifiedName}`, value.items);
    case "module":
      return `module ${value.module.kind} ${value.module.name}`;
    case "class":
      return value.stub && `class ${value.qualifiedName}`;
    case "coroutine":
      return value.fn?.node ? withItems("coroutine", [returnedBy(value.fn.node, model)]) : "coroutine";
    case "generator":
    case "async-generator":
      return withItems(value.kind, [{ node: undefined, values: () => model.iteratedValuesOf(value) }]);
    default:
      return undefined;
  }
}

function returnedBy(node: FunctionDef | Lambda, model: Model): Item {
  return { node: undefined, values: () => model.returnedValuesOf(node) };
}
