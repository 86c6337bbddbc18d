import type { SourceFile } from "../../analyzer/project/file-cache.js";
import { remember } from "../../analyzer/project/memo.js";
import type { ClassDef, FunctionDef, Node } from "../../analyzer/syntax/ast.js";
import { allOfKind, endLineOf, frameOf } from "../../analyzer/syntax/navigate.js";

/** A module, class or function. Those of one name in one place, such as a property's getter and setter, are one. */
export interface Definition {
  readonly file: SourceFile;
  /** "" for the module. */
  readonly name: string;
  readonly qualifiedName: string;
  readonly nodes: (ClassDef | FunctionDef)[];
  readonly children: Map<string, Definition>;
}

export interface Outline {
  readonly module: Definition;
  /** The innermost definition that holds the line. Its decorators and header count as its own. */
  ownerAt(line: number): Definition;
}

export function outlineOf(file: SourceFile): Outline {
  return file.derive(buildOutline);
}

export function firstLineOf(node: ClassDef | FunctionDef): number {
  return node.decorators[0]?.line ?? node.line;
}

function buildOutline(file: SourceFile): Outline {
  const { tree } = file;
  const module: Definition = { file, name: "", qualifiedName: "", nodes: [], children: new Map() };
  const byNode = new Map<Node, Definition>();
  const owners: (Definition | undefined)[] = new Array(tree.source.lineCount + 1);
  const nodes = [...allOfKind(tree, "ClassDef"), ...allOfKind(tree, "FunctionDef")].sort((a, b) => a.index - b.index);
  for (const node of nodes) {
    const { name } = node;
    const parent = byNode.get(frameOf(node)) ?? module;
    const qualifiedName = parent === module ? name : `${parent.qualifiedName}.${name}`;
    const create = (): Definition => ({ file, name, qualifiedName, nodes: [], children: new Map() });
    const definition = remember(parent.children, name, create);
    definition.nodes.push(node);
    byNode.set(node, definition);
    owners.fill(definition, firstLineOf(node), endLineOf(node) + 1);
  }
  return { module, ownerAt: (line) => owners[line] ?? module };
}
