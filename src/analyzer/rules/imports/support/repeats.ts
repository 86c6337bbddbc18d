// Finds the earlier import that a name repeats or replaces. Only imports directly in a body count as earlier ones,
// since those under a condition may not have run.
import { remember } from "../../../project/memo.js";
import type { Alias } from "../../../syntax/ast.js";
import { type Frame, frameOf } from "../../../syntax/navigate.js";
import { fullNameOf, type ImportStatement, isImport, levelOf } from "./statements.js";

export interface Earlier {
  readonly kind: "repeated" | "shadowed";
  readonly node: ImportStatement;
  readonly alias: Alias;
}

type FirstImports = ReadonlyMap<string, Omit<Earlier, "kind">>;

const firstImports = new WeakMap<Frame, FirstImports>();

function indexImports(frame: Frame): FirstImports {
  const first = new Map<string, Omit<Earlier, "kind">>();
  for (const node of frame.kind === "Lambda" ? [] : frame.body.filter(isImport)) {
    for (const alias of node.names) {
      const level = node.kind === "Import" ? "any" : node.level;
      const keys = [`full ${levelOf(node)} ${fullNameOf(node, alias)}`];
      if (alias.asname === undefined && alias.name !== "*") keys.push(`bound ${level} ${alias.name}`);
      for (const key of keys) if (!first.has(key)) first.set(key, { node, alias });
    }
  }
  return first;
}

/** At most one from the statement's own scope, and one from the module's. */
export function earlierImports(node: ImportStatement, alias: Alias): Earlier[] {
  const level = levelOf(node);
  const own = frameOf(node);
  const lookups: [Earlier["kind"], string][] = [["repeated", `full ${level} ${fullNameOf(node, alias)}`]];
  if (alias.asname === undefined) lookups.push(["repeated", `bound ${level} ${alias.name}`]);
  else lookups.push(["shadowed", `bound ${level} ${alias.asname}`], ["shadowed", `bound any ${alias.asname}`]);

  return (own === node.root ? [own] : [own, node.root]).flatMap((frame) => {
    const first = remember(firstImports, frame, () => indexImports(frame));
    const found = lookups.flatMap(([kind, key]) => {
      const match = first.get(key);
      return match && (frame !== own || match.node.index < node.index) ? { kind, ...match } : [];
    });
    return found.sort((a, b) => a.alias.index - b.alias.index).slice(0, 1);
  });
}
