import type { Model } from "../../inference/model.js";
import type { Binding } from "../../scopes/scope.js";
import type { Expression, For, Name } from "../../syntax/ast.js";
import { blockContains, contains, descendants } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";

const MAKES_ITERATOR =
  /^(?:builtins\.(?:iter|map|filter|zip|reversed|enumerate)|itertools\.(?!count|cycle|repeat|tee).+)$/;
/** Taking a few items on each pass is what an iterator is shared for. */
const TAKES_SOME = /^(?:next|islice|takewhile)$/;

export default defineRule({
  id: "W4801",
  name: "looping-through-iterator",
  reach: "project",
  rationale: "An inner loop uses up an iterator on the outer loop's first pass, and finds it empty on all the others.",
  message: ({ name }: { name: string }) =>
    `The iterator \`${name}\` is used up after the outer loop's first pass: make it a list, or create it inside that loop`,
  visit: {
    For(node, { flow, model, report }) {
      const outer = node.parent;
      if (outer.kind !== "For" || !blockContains(outer.body, node) || stopsEarly(node, outer)) return;
      for (const name of walkedNames(node.iter)) {
        if (descendants(outer.iter, "Name").some(({ id }) => id === name.id)) continue;
        const { definitions } = flow.reachingUnguarded(name);
        const isShared = definitions.every(
          ({ binding }) => !contains(outer, binding.node) && isIterator(binding, model),
        );
        if (isShared && definitions.length > 0) report(name, { name: name.id });
      }
    },
  },
});

function stopsEarly(inner: For, outer: For): boolean {
  if (descendants(inner, "Break").length > 0 || descendants(inner, "Return").length > 0) return true;
  return outer.body.some(({ kind }) => kind === "Break" || kind === "Return" || kind === "Raise");
}

function walkedNames(iterable: Expression): Name[] {
  if (iterable.kind === "Name") return [iterable];
  return iterable.kind === "Call" && !TAKES_SOME.test(finalName(iterable.func) ?? "")
    ? iterable.args.flatMap(walkedNames)
    : [];
}

function isIterator({ kind, node: { parent } }: Binding, model: Model): boolean {
  const value =
    kind === "assignment" && (parent.kind === "Assign" || parent.kind === "AnnAssign") ? parent.value : undefined;
  if (value?.kind !== "Call") return value?.kind === "GeneratorExp";
  if (model.qualifiedNamesOf(value.func).some((name) => MAKES_ITERATOR.test(name))) return true;
  return model.infer(value).every((result) => result.kind === "generator");
}
