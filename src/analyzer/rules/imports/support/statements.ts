import type { Alias, Import, ImportFrom, Module, Node } from "../../../syntax/ast.js";
import { allOfKind } from "../../../syntax/navigate.js";

export type ImportStatement = Import | ImportFrom;

export function isImport(node: Node): node is ImportStatement {
  return node.kind === "Import" || node.kind === "ImportFrom";
}

/** One visitor for both kinds of import. */
export function onImports<Context>(visit: (node: ImportStatement, context: Context) => void) {
  return { Import: visit, ImportFrom: visit };
}

/** In source order. */
export function importsOf(module: Module): ImportStatement[] {
  return [...allOfKind(module, "Import"), ...allOfKind(module, "ImportFrom")].sort((a, b) => a.index - b.index);
}

export function levelOf(node: ImportStatement): number {
  return node.kind === "Import" ? 0 : node.level;
}

/** The modules that the statement names, without leading dots. */
export function modulesOf(node: ImportStatement): string[] {
  return node.kind === "Import" ? node.names.map(({ name }) => name) : [node.module];
}

/** With the statement's leading dots. */
export function spelled(node: ImportStatement, name: string): string {
  return ".".repeat(levelOf(node)) + name;
}

/** `a.b` for both `import a.b` and `from a import b`. */
export function fullNameOf(node: ImportStatement, { name }: Alias): string {
  return node.kind === "Import" || node.module === "" ? name : `${node.module}.${name}`;
}

export function topPackageOf(name: string): string {
  return name.split(".", 1)[0] ?? name;
}

export function isWithin(name: string, parent: string): boolean {
  return name.startsWith(parent) && (name.length === parent.length || name[parent.length] === ".");
}
