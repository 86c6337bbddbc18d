// Questions about one binding.
import type { Name, Node } from "../syntax/ast.js";
import { binderOf } from "./collect.js";
import type { Binding, Variable } from "./scope.js";

export { binderOf, boundNameOf } from "./collect.js";

export function givesValue(binding: Binding): boolean {
  return binding.kind !== "annotation" && binding.kind !== "deletion";
}

/** Everything that needs the variable to be bound, in source order: reads, `+=` and `del`. */
export function usesOf({ references, bindings }: Variable): readonly Name[] {
  const targets = bindings.flatMap(({ kind, node }) => (kind === "augmented" || kind === "deletion" ? node : []));
  return targets.length === 0 ? references : [...references, ...targets].sort((a, b) => a.index - b.index);
}

/** The index of the last node that runs before the binding takes effect: `a = a` reads first, though it is written last. */
export function takesEffectAfter(binding: Binding): number {
  switch (binding.kind) {
    case "function":
    case "class":
      return binding.node.last;
    case "parameter":
    case "import":
    case "except":
    case "pattern":
    case "with":
    case "type-parameter":
      return binding.node.index;
    default: {
      const binder = binderOf(binding.node);
      return binder.kind === "For" || binder.kind === "Comprehension" ? binder.iter.last : binder.last;
    }
  }
}

/** The outermost loop around `node` that lies within `limit`. */
export function outermostLoop(node: Node, limit: Node): Node | undefined {
  let loop: Node | undefined;
  for (let current = node; current !== limit && current.kind !== "Module"; current = current.parent) {
    if (current.kind === "For" || current.kind === "While") loop = current;
  }
  return loop;
}
