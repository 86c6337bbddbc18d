// The names that a module's `__getattr__` answers to.
import type { Expression, FunctionDef, Module, Name, Node } from "../../syntax/ast.js";
import { allOfKind, ancestorsOf, blockContains, frameOf, ownNodes } from "../../syntax/navigate.js";
import { isNamed, isString } from "../../syntax/shapes.js";

export type UnseenNames = ReadonlySet<string> | "any";

const HOOK = "__getattr__";

/** Most hooks keep a few former names alive, and raise `AttributeError` for the rest. */
export function namesOfLookupHook(tree: Module): UnseenNames {
  const [hook, ...others] = definitionsOf(HOOK, tree);
  if (!hook) return new Set();
  if (hook.kind !== "FunctionDef" || others.length > 0 || hook.decorators.length > 0) return "any";
  if (hook.body.at(-1)?.kind !== "Raise") return "any";
  const answers = ownNodes(hook, "Return").map((statement) => namesLeadingTo(statement, hook));
  return answers.every((names) => names !== undefined) ? new Set(answers.flat()) : "any";
}

function definitionsOf(name: string, tree: Module): Node[] {
  return [
    ...allOfKind(tree, "FunctionDef").filter((node) => node.name === name),
    ...allOfKind(tree, "ClassDef").filter((node) => node.name === name),
    ...allOfKind(tree, "Name").filter((node) => node.id === name && node.ctx === "store"),
    ...allOfKind(tree, "Alias").filter((node) => (node.asname ?? node.name) === name),
  ].filter((node) => frameOf(node) === tree);
}

/** From the nearest test around the statement that compares the hook's parameter with literals. */
function namesLeadingTo(statement: Node, hook: FunctionDef): string[] | undefined {
  for (const outer of ancestorsOf(statement)) {
    if (outer.kind !== "If" || outer.test.kind !== "Compare" || !blockContains(outer.body, statement)) continue;
    const [comparison, another] = outer.test.comparisons;
    if (!comparison || another || !isNamed(outer.test.left, hook.parameters[0]?.name ?? "")) continue;
    const { op, right } = comparison;
    const options = op === "==" ? [right] : op === "in" ? elementsOf(right) : undefined;
    if (options?.every((option) => isString(option))) return options.map(({ value }) => value);
  }
  return undefined;
}

function elementsOf(node: Expression): readonly (Expression | undefined)[] | undefined {
  if (node.kind === "Name") {
    const table = fixedTable(node);
    return table?.kind === "Name" ? undefined : table && elementsOf(table);
  }
  if (node.kind === "Dict") return node.entries.map(({ key }) => key);
  return node.kind === "Tuple" || node.kind === "List" || node.kind === "Set" ? node.elts : undefined;
}

/** What a name is assigned, when the module assigns it once and otherwise only looks things up in it. */
function fixedTable({ id, root }: Name): Expression | undefined {
  const isLookup = ({ ctx, parent }: Name) =>
    ctx === "load" &&
    (parent.kind === "Compare" ||
      (parent.kind === "Subscript" && parent.ctx === "load") ||
      (parent.kind === "Attribute" && /^(?:get|keys|items|values)$/.test(parent.attr)));
  const [store, another] = allOfKind(root, "Name").filter((use) => use.id === id && !isLookup(use));
  const statement = another || store?.ctx !== "store" ? undefined : store.parent;
  return statement?.kind === "Assign" || statement?.kind === "AnnAssign" ? statement.value : undefined;
}
