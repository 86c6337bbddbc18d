import type { Expression, For, Statement, Subscript } from "../../syntax/ast.js";
import { textOf } from "../../syntax/navigate.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { iterateOverCopy, loopOver } from "./support/changes.js";

type Context = ProjectContext<{ name: string }>;

export default defineRule({
  id: "E4702",
  name: "modified-iterating-dict",
  reach: "project",
  rationale: "A dict that gains or loses a key while it is walked raises `RuntimeError`.",
  message: ({ name }: { name: string }) => `The dict \`${name}\` changes while the loop walks it: iterate over a copy`,
  fixSafety: "unsafe",
  visit: {
    Assign: (node, context) => check(node, node.targets, context),
    Delete: (node, context) => check(node, node.targets, context),
  },
});

function check(node: Statement, targets: readonly Expression[], context: Context): void {
  for (const target of targets) {
    if (target.kind !== "Subscript") continue;
    const loop = loopOver(target.value, node, ({ kind }) => kind === "dict", context);
    if (!loop || (target.ctx === "store" && isExistingKey(target, loop, context))) continue;
    context.report(node, { name: textOf(loop.iter) }, { fix: iterateOverCopy(loop) });
    return;
  }
}

/** Replacing the value of a key leaves the dict's size alone. */
function isExistingKey({ slice, value: dict }: Subscript, loop: For, { model }: Context): boolean {
  const key = textOf(slice);
  if (key === textOf(loop.target) || `(${key})` === textOf(loop.target) || key === `(${textOf(loop.target)})`)
    return true;
  const [name, body] = [textOf(dict), textOf(loop)];
  // The loop also reads that entry, or asks whether it is there.
  if (body.split(`${name}[${key}]`).length > 2 || body.includes(`if ${key} in ${name}`)) return true;
  const constant = slice.kind === "Constant" ? slice.value : undefined;
  const value = model.inferOne(loop.iter);
  const keys = constant !== undefined && value ? model.itemsOf(value) : undefined;
  return keys?.some(({ node }) => node?.kind === "Constant" && node.value === constant) ?? false;
}
