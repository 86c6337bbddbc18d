import { runnerOf } from "../../flow/build-flow.js";
import type { Guard } from "../../flow/flow.js";
import type { Node } from "../../syntax/ast.js";
import type { Inference } from "../inference.js";

/** The tests whose outcome is known at the node and at each definition around it, nearest first. */
export function guardsAround(inference: Inference, node: Node): Guard[] {
  const { flow, scopes } = inference.moduleOf(node).file;
  const guards: Guard[] = [];
  for (let current = node; current.kind !== "Module"; current = runnerOf(scopes.scopeOf(current))) {
    guards.push(...flow.guardsAt(current));
  }
  return guards;
}
