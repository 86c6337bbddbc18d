import type { Model } from "../../analyzer/inference/model.js";
import type { Item, Value, Values } from "../../analyzer/inference/values/values.js";
import type { SourceFile } from "../../analyzer/project/file-cache.js";
import type { Expression, FunctionDef, Lambda, Node } from "../../analyzer/syntax/ast.js";
import { allOfKind, textOf } from "../../analyzer/syntax/navigate.js";
import type { FilePair } from "../changes/file-pair.js";
import { modelOf, type Sides } from "../sides.js";
import { type Export, exportsOf } from "./exports.js";
import { sliceOf, takesArguments } from "./slice.js";

const MAX_NESTING = 3;
const UNKNOWN_OUTCOME = "\0";

/** The same expression in the base, when its line is unchanged. */
export function twinOf(node: Expression, { base, diff }: FilePair): Expression | undefined {
  if (!base || base.tree === node.root) return base && node;
  const line = diff.across("head", node.line);
  if (line === undefined) return undefined;
  const shift = base.tree.source.lineStart(line) - node.root.source.lineStart(node.line);
  return base.derive(indexUses).get(`${node.start + shift} ${node.end + shift}`);
}

function indexUses({ tree }: SourceFile): Map<string, Expression> {
  const uses = (["Name", "Attribute", "Call", "Subscript"] as const).flatMap((kind): readonly Expression[] =>
    allOfKind(tree, kind),
  );
  return new Map(uses.map((node) => [`${node.start} ${node.end}`, node]));
}

/** Whether a function or attribute whose code was edited still gives its users just what it gave, whoever they are. */
export function givesTheSame(entry: Export, { base, head }: Pick<FilePair, "base" | "head">, sides: Sides): boolean {
  const [before, after] = (["base", "head"] as const).map((side) => {
    const file = side === "base" ? base : head;
    const sites = file && exportsOf(file).byKey.get(entry.key)?.sites;
    if (!file || !sites) return undefined;
    const model = modelOf(sides[side], file.path);
    const parts = sites.map((site) => outcomeOfSite(site, model));
    const outcome = parts.includes(undefined) ? undefined : parts.join();
    return outcome?.includes(UNKNOWN_OUTCOME) &&
      takesArguments(sliceOf(sites, file.scopes)) &&
      entry.sites[0]?.kind === "FunctionDef"
      ? undefined
      : outcome;
  });
  return after !== undefined && after === before;
}

/** Whether its users may get a function or a class from it, as they do from `make = Order` or `return {"new": Order}`. */
export function mayHandOnCode({ sites }: Export, model: Model): boolean {
  return sites.some((site) => {
    if (site.kind === "FunctionDef") return outcomeOf(model.returnedValuesOf(site), model) === undefined;
    const { parent } = site;
    const value = parent.kind === "Assign" ? parent.value : undefined;
    return !value || outcomeOf(model.valuesOf(value), model) === undefined;
  });
}

function outcomeOfSite(site: Node, model: Model): string | undefined {
  if (site.kind === "FunctionDef")
    return outcomeOf(model.declaredResultsOf(model.functionOf(site)), model)?.concat(spellingOf(site.returns));
  const { parent } = site;
  const isPlainStore =
    parent.kind === "AnnAssign" || (parent.kind === "Assign" && parent.targets.some((target) => target === site));
  if (site.kind !== "Attribute" || !isPlainStore) return undefined;
  const outcome = parent.value ? outcomeOf(model.valuesOf(parent.value), model) : "";
  return outcome?.concat(spellingOf(parent.kind === "AnnAssign" ? parent.annotation : undefined));
}

/** Type variables mean something only in a call, so annotations are also compared as they are written. */
function spellingOf(annotation: Expression | undefined): string {
  return annotation ? textOf(annotation) : "";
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
      return UNKNOWN_OUTCOME;
    case "external":
      return value.qualifiedName;
    case "constant":
      return `${value.type} ${JSON.stringify(value.value)}`;
    case "sequence":
      return withItems(
        `${value.type} ${value.mayHaveChanged}`,
        joined(value.items, value.elements, value.typeArguments),
      );
    case "dict":
      return withItems(
        `dict ${value.mayHaveChanged}`,
        joined(
          value.entries?.flatMap((entry) => [entry.key, entry.value]),
          value.elements,
          value.typeArguments,
        ),
      );
    case "instance":
      return withItems(`${value.origin} ${value.cls.qualifiedName}`, joined(value.items, value.typeArguments));
    case "module":
      return `module ${value.module.kind} ${value.module.name}`;
    case "class":
      return value.stub && `class ${value.qualifiedName}`;
    case "coroutine":
      return value.fn?.node
        ? withItems("coroutine", joined([returnedBy(value.fn.node, model)], value.result && [value.result]))
        : "coroutine";
    case "generator":
    case "async-generator":
      return withItems(
        value.kind,
        joined([{ node: undefined, values: () => model.iteratedValuesOf(value) }], value.result && [value.result]),
      );
    default:
      return undefined;
  }
}

function joined(...lists: (readonly Item[] | undefined)[]): Item[] | undefined {
  return lists.some(Boolean) ? lists.flatMap((list) => list ?? []) : undefined;
}

function returnedBy(node: FunctionDef | Lambda, model: Model): Item {
  return { node: undefined, values: () => model.returnedValuesOf(node) };
}
