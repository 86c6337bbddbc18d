import type { Model } from "../../inference/model.js";
import { isNoneValue } from "../../inference/values/values.js";
import type { Expression } from "../../syntax/ast.js";
import { frameOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { DECORATED_FUNCTIONS } from "../support/selectors.js";
import { passedValues } from "./support/calls.js";

export default defineRule({
  id: "W1518",
  name: "method-cache-max-size-none",
  reach: "project",
  rationale: "An unbounded cache on a method holds on to `self`, so no instance is ever freed.",
  message: ({ name }: { name: string }) =>
    `This cache keeps every instance that calls \`${name}\` alive: set a \`maxsize\`, or use \`cached_property\``,
  visit: {
    only: DECORATED_FUNCTIONS,
    FunctionDef(node, { model, report }) {
      const owner = node.decorators.length > 0 ? frameOf(node) : undefined;
      if (owner?.kind !== "ClassDef") return;
      const caches = node.decorators.filter((decorator) => isUnboundedCache(decorator, model));
      if (caches.length === 0 || model.isDecoratedWith(node, "builtins.staticmethod", "builtins.classmethod")) return;
      // The members of an enum live for ever anyway.
      if (model.isSubclass(model.classOf(owner), "enum.Enum")) return;
      for (const cache of caches) report(cache, { name: node.name });
    },
  },
});

function isUnboundedCache(decorator: Expression, model: Model): boolean {
  if (decorator.kind !== "Call") return model.refersTo(decorator, "functools.cache");
  if (!model.refersTo(decorator.func, "functools.lru_cache")) return false;
  const size = passedValues(decorator, model, 0, "maxsize");
  return typeof size !== "string" && size.every(isNoneValue);
}
