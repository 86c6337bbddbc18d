import type { For, FunctionDef, If, Node, Try, While } from "../../syntax/ast.js";
import { descendants, frameOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";

type Block = If | For | While | Try;

interface Nesting {
  readonly depth: number;
  readonly outermost: Block;
}

export default defineRule({
  id: "R1702",
  name: "too-many-nested-blocks",
  reach: "statement",
  rationale: "Each level of nesting is one more condition that a reader has to keep in mind.",
  message: (args: { depth: number; limit: number }) =>
    `Blocks are nested ${args.depth} deep, over the limit of ${args.limit}: return early, or move the inner ones to a function`,
  visit: {
    FunctionDef(node, { report, options }) {
      const limit = options["max-nested-blocks"];
      const nestings = nestingsIn(node, limit);
      nestings.forEach(({ depth, outermost }, index) => {
        // One finding each time the code comes back up from too deep.
        if (depth > limit && depth > (nestings[index + 1]?.depth ?? 0)) report(outermost, { depth, limit });
      });
    },
  },
});

/**
 * In source order. As in Pylint, the count starts anew at a block inside `with`, `except`, `match` or `async for`, and
 * after an inner function, and the blocks around those are not counted again.
 */
function nestingsIn(fn: FunctionDef, limit: number): Nesting[] {
  const blocks: Block[] = [
    ...descendants(fn, "If"),
    ...descendants(fn, "For").filter(({ isAsync }) => !isAsync),
    ...descendants(fn, "While"),
    ...descendants(fn, "Try").filter(({ isStar }) => !isStar),
  ];
  if (blocks.length <= limit) return [];
  const nestings: Nesting[] = [];
  const counted = new Map<Node, Nesting>();
  for (const block of [...blocks, ...descendants(fn, "FunctionDef")].sort((a, b) => a.index - b.index)) {
    const outer = counted.get(block.parent);
    if (block.kind === "FunctionDef" || !outer) counted.clear();
    if (block.kind === "FunctionDef" || (!outer && frameOf(block) !== fn)) continue;
    const depth = outer && block.kind === "If" && block.isElif ? outer.depth : (outer?.depth ?? 0) + 1;
    const nesting = { depth, outermost: outer && depth > 1 ? outer.outermost : block };
    counted.set(block, nesting);
    nestings.push(nesting);
  }
  return nestings;
}
