import { isNoneValue } from "../../inference/values/values.js";
import type { Expression } from "../../syntax/ast.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { describeValue } from "../support/describe-value.js";
import { isExcused, isNoException, wrongValueOf } from "./support/non-exceptions.js";
import { describeUncatchable } from "./support/uncatchable.js";

type Args = { readonly what: string };

export default defineRule({
  id: "E0705",
  name: "bad-exception-cause",
  reach: "project",
  rationale: "`raise ... from` fails with a `TypeError` unless the cause is an exception or `None`.",
  message: ({ what }: Args) => `The cause after \`from\` is ${what}: give an exception, or \`None\``,
  visit: {
    Raise(node, context) {
      const { cause } = node;
      const what = cause && describeBadCause(cause, context);
      if (what && !isExcused(cause, context.model)) context.report(node, { what });
    },
  },
});

function describeBadCause(cause: Expression, context: ProjectContext<Args>): string | undefined {
  const { model, scopes } = context;
  const value = wrongValueOf(cause, (it) => !isNoneValue(it) && isNoException(it, model), context);
  if (value) return describeValue(model, value);

  const bindings = (cause.kind === "Name" && scopes.resolve(cause)?.bindings) || [];
  const handler = bindings.length === 1 ? bindings[0]?.node.parent : undefined;
  const type = handler?.kind === "ExceptHandler" ? handler.type : undefined;
  const caught = type && model.inferOne(type)?.kind === "function" ? describeUncatchable(type, context) : undefined;
  return caught && `caught as ${caught}, which is no exception class`;
}
