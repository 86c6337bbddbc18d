// The code as it was before the change under review. That a use worked then, and no longer does, is a proof that needs
// neither a clean baseline nor strict typing.

import type { Expression, Node } from "../syntax/ast.js";
import { descendants, type Frame, frameOf, ownNodes, textOf } from "../syntax/navigate.js";
import type { Inference } from "./inference.js";

export interface Former {
  readonly inference: Inference;
  /** Where a file of the head was, if it was there. */
  readonly pathOf: (path: string) => string | undefined;
}

export interface Twin<Kind extends Node> {
  readonly inference: Inference;
  readonly node: Kind;
}

/** The same definition before the change, by the names of those around it. */
export function formerFrame(inference: Inference, frame: Frame): Twin<Frame> | undefined {
  const { former } = inference;
  const path = former?.pathOf(inference.moduleOf(frame).path);
  if (!former || path === undefined) return undefined;
  const { tree } = former.inference.project.module(path).file;
  if (tree === frame.root) return { inference: former.inference, node: frame };
  if (frame.kind === "Module") return { inference: former.inference, node: tree };
  if (frame.kind === "Lambda") return formerFrame(inference, frameOf(frame));
  const outer = formerFrame(inference, frameOf(frame))?.node;
  const namesakesIn = (parent: Frame) => ownNodes(parent, frame.kind).filter(({ name }) => name === frame.name);
  // A property's getter and setter share a name, and so do overloads, of which the last has the code.
  const own = namesakesIn(frameOf(frame));
  const node = outer && namesakesIn(outer).at(own.indexOf(frame) - own.length);
  return node && { inference: former.inference, node };
}

/** The expressions that were spelt alike in the same definition before the change. */
export function formerUses<Use extends Expression>(inference: Inference, use: Use): Twin<Use>[] {
  const frame = formerFrame(inference, frameOf(use));
  if (!frame) return [];
  if (frame.node.root === use.root) return [{ inference: frame.inference, node: use }];
  const spell = (node: Node) => textOf(node).replace(/\s+/g, "");
  const spelling = spell(use);
  const candidates: readonly Node[] = descendants(frame.node, use.kind);
  return candidates
    .filter((node): node is Use => spell(node) === spelling)
    .map((node) => ({ inference: frame.inference, node }));
}
