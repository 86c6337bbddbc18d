// Whether a function can end without giving a value.
import type { FunctionDef } from "../../syntax/ast.js";
import { ownNodes } from "../../syntax/navigate.js";
import type { Inference } from "../inference.js";
import { explore } from "./paths/explore.js";
import { type Gap, gapOf } from "./paths/gaps.js";
import { returnOracle } from "./termination.js";

/** How control gets past every `return` to the end of the body. `no-return`: there is none to get past. */
export function gapInReturns(inference: Inference, node: FunctionDef): Gap | "no-return" | undefined {
  if (!inference.moduleOf(node).file.flow.fallsOffEnd(node, returnOracle(inference))) return undefined;
  const goals = ownNodes(node, "Return");
  const { atEnd } = explore(inference, node.body, { goals });
  if (goals.length > 0) return gapOf(inference, atEnd, goals, node);
  return atEnd.length > 0 ? "no-return" : undefined;
}
