import type { Grade } from "../../finding.js";
import type { FunctionDef } from "../../syntax/ast.js";
import { textOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { placesOf } from "./support/context.js";
import { isAccessor, isPropertyGetter } from "./support/decorations.js";
import { labelOf, overriddenMethod } from "./support/methods.js";

/**
 * Libraries derive an async twin from a plain class, and accept hooks of either kind. A plain override of an `async def`
 * is awaited, and so must give something to await, as `-> Awaitable[bytes]` says that it does.
 */
function mayBeDeliberate({ isAsync, returns }: FunctionDef): boolean {
  return isAsync || (returns !== undefined && ADMITS_COROUTINE.test(textOf(returns)));
}

const ADMITS_COROUTINE = /Awaitable|Coroutine|Async|^(?:\w+\.)?Any$/;

export default defineRule({
  id: "W0236",
  name: "invalid-overridden-method",
  reach: "project",
  rationale: "Callers read, call or await a member as the parent defines it, so an override must be of the same kind.",
  message: (args: { overridden: string; expected: string }) =>
    `\`${args.overridden}\` is ${args.expected}: make this override one too`,
  visit: {
    FunctionDef(node, context) {
      const { model } = context;
      const overridden = node.name === "__init__" ? undefined : overriddenMethod(model, node);
      if (!overridden) return;
      const expect = (expected: string, grade: Grade) =>
        context.report(
          node,
          { overridden: labelOf(overridden), expected },
          { related: placesOf(context, overridden.node), grade },
        );
      if (overridden.isProperty !== (isAccessor(node, "setter", "deleter") || isPropertyGetter(model, node))) {
        // A decorator that we cannot see into may make a property.
        const method = overridden.isProperty ? node : overridden.node;
        const isPlain = method?.kind === "FunctionDef" && method.decorators.length === 0;
        expect(overridden.isProperty ? "a property" : "a method", isPlain ? "likely" : "advice");
      }
      // The stubs write `def __anext__(self) -> Awaitable[T]`, so that an override may be either.
      const mayBeEither = !overridden.node && /^(?:__a(?:next|enter|exit)__|a(?:send|throw|close))$/.test(node.name);
      if (overridden.isAsync !== node.isAsync && !mayBeEither)
        expect(
          overridden.isAsync ? "an `async def`" : "a plain `def`",
          mayBeDeliberate(node) || model.context.isInTests(node) ? "advice" : "likely",
        );
    },
  },
});
