import type { Model } from "../../inference/model.js";
import type { ClassValue, Value, Values } from "../../inference/values/values.js";
import type { ExceptHandler } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "W0706",
  name: "try-except-raise",
  reach: "project",
  rationale:
    "A clause that only raises the exception again does nothing, unless it keeps it from a broader clause below.",
  message: () => "This clause raises the exception again at once: remove it, or handle the exception",
  visit: {
    Try({ handlers }, { model, report }) {
      // As in Pylint, only the last such clause of a statement is judged.
      const handler = handlers.findLast(reraisesAtOnce);
      if (!handler) return;
      const later = handlers.slice(handlers.indexOf(handler) + 1);
      if (later.some((other) => mayTakeOver(other, handler, model))) return;
      // Several such clauses that we cannot compare are taken for a deliberate list of what passes.
      const alike = handlers.filter(reraisesAtOnce);
      if (alike.length === 1 || alike.every((other) => other.type && caughtClasses(other, model))) report(handler);
    },
  },
});

function reraisesAtOnce({ body: [first] }: ExceptHandler): boolean {
  return first?.kind === "Raise" && !first.exc;
}

/** Whether `later` might get some of the exceptions of `handler` if that were removed. */
function mayTakeOver(later: ExceptHandler, handler: ExceptHandler, model: Model): boolean {
  if (!later.type) return true;
  const [broad, narrow] = [caughtClasses(later, model), caughtClasses(handler, model)];
  if (!broad || !narrow) return true;
  return narrow.some((cls) => {
    const { mro, hasUnknownBase } = model.hierarchyOf(cls);
    return hasUnknownBase || broad.some((base) => mro.includes(base));
  });
}

/** Undefined when they are not all known. An empty tuple is a default, which other code fills. */
function caughtClasses({ type }: ExceptHandler, model: Model): ClassValue[] | undefined {
  const membersOf = (value: Value): Values =>
    value.kind === "sequence" && value.items?.length ? value.items.flatMap((item) => item.values()) : [value];
  const values = type ? model.infer(type).flatMap(membersOf) : [];
  return values.every((value) => value.kind === "class") ? values : undefined;
}
