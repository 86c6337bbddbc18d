import type { Model } from "../../inference/model.js";
import { isKnown } from "../../inference/values/values.js";
import type { Node } from "../../syntax/ast.js";
import { frameOf } from "../../syntax/navigate.js";
import { isGenerator } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { callsNamed } from "../support/selectors.js";
import { onlyItem } from "./support/expressions.js";

const ENDLESS = ["itertools.count", "itertools.cycle"];

export default defineRule({
  id: "R1708",
  name: "stop-iteration-return",
  reach: "project",
  rationale:
    "A `StopIteration` that escapes from a generator does not end it quietly: Python turns it into a `RuntimeError`.",
  message: (args: { isNext: boolean }) =>
    args.isNext
      ? "`next` may raise `StopIteration` inside this generator: give it a default, or catch the exception and `return`"
      : "End a generator with `return`, not by raising `StopIteration`",
  visit: {
    only: callsNamed("next"),
    Raise(node, { report, model }) {
      if (!node.exc || !escapesGenerator(node, model)) return;
      const raised = model.inferOne(node.exc);
      const cls = raised?.kind === "class" ? raised : raised && model.typeOf(raised);
      if (cls && model.isSubclass(cls, "builtins.StopIteration")) report(node, { isNext: false });
    },
    Call(node, { report, model, scopes }) {
      const iterator = onlyItem(node.args);
      if (!iterator || !scopes.isBuiltin(node.func, "next") || !escapesGenerator(node, model)) return;
      const isEndless = model
        .infer(iterator)
        .every((value) => isKnown(value) && ENDLESS.some((name) => model.isInstance(value, name)));
      if (!isEndless) report(node, { isNext: true });
    },
  },
});

function escapesGenerator(node: Node, model: Model): boolean {
  const frame = frameOf(node);
  return frame.kind === "FunctionDef" && isGenerator(frame) && !model.context.isErrorExpected(node, "StopIteration");
}
