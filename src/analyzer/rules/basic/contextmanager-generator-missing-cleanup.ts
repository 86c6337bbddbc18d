import type { Expression, FunctionDef, Try } from "../../syntax/ast.js";
import {
  ancestorsOf,
  contains,
  descendants,
  frameOf,
  isStatement,
  nextSibling,
  ownNodes,
} from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";

const CATCHING_CLOSE = new Set(["GeneratorExit", "BaseException", "Exception"]);

function handlesClosing({ finalbody, handlers }: Try): boolean {
  const catches = (type: Expression) =>
    (type.kind === "Tuple" ? type.elts : [type]).some((name) => CATCHING_CLOSE.has(finalName(name) ?? ""));
  return finalbody.length > 0 || handlers.some(({ type }) => !type || catches(type));
}

function maySkipCleanup(manager: FunctionDef): boolean {
  return ownNodes(manager, "Yield").some((pause) => {
    const around = ancestorsOf(pause).filter((outer) => outer !== manager && contains(manager, outer));
    if (around.some((outer) => outer.kind === "Try" && handlesClosing(outer))) return false;
    return around.some((outer) => isStatement(outer) && nextSibling(outer));
  });
}

export default defineRule({
  id: "W0135",
  name: "contextmanager-generator-missing-cleanup",
  reach: "project",
  rationale:
    "When a generator is dropped half way, the context manager inside it is left at its `yield` and skips its cleanup.",
  message: (args: { name: string }) =>
    `\`${args.name}\` will not clean up if this generator is closed early: put its cleanup in a \`finally\` block`,
  visit: {
    With(node, { model, report }) {
      const frame = frameOf(node);
      const yields = [...descendants(node, "Yield"), ...descendants(node, "YieldFrom")].filter(
        (pause) => frameOf(pause) === frame,
      );
      // Only a generator that hands out what it got from the manager keeps the resource alive.
      if (yields.length === 0 || yields.some(({ value }) => !value || value.kind === "Constant")) return;
      for (const { context, target } of node.items) {
        const manager = target && model.inferOne(context);
        const fn = manager?.kind === "manager" ? manager.generator.fn : undefined;
        if (fn?.node?.kind === "FunctionDef" && maySkipCleanup(fn.node)) report(node, { name: fn.name });
      }
    },
  },
});
