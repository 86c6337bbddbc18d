import type { Edit } from "../../finding.js";
import type { Scopes } from "../../scopes/scope.js";
import type { ExceptHandler, Expression, Raise } from "../../syntax/ast.js";
import { contains, frameOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { insert, replace, withParentheses } from "../support/edits.js";
import { activeHandler } from "./support/handlers.js";

const CAUSE_NAMES = ["exc", "error", "cause"];

export default defineRule({
  id: "W0707",
  name: "raise-missing-from",
  reach: "module",
  rationale: "Without `from`, the traceback presents the new exception as a second failure inside the handler.",
  message: () =>
    "This exception replaces the one being handled: add `from` with the caught exception, or `from None` to hide it",
  // It sets `__cause__`, which code further up may look at.
  fixSafety: "unsafe",
  visit: {
    Raise(node, { scopes, report }) {
      const handler = node.exc && !node.cause ? activeHandler(node) : undefined;
      if (!node.exc || !handler || frameOf(handler) !== frameOf(node)) return;
      if (handler.name && !isAnotherException(node.exc, handler.name.id)) return;
      report(node, undefined, { fix: addCause(node, handler, scopes) });
    },
  },
});

/** Anything more involved than a name or a call of one may yield the caught exception, as `with_traceback` does. */
function isAnotherException(raised: Expression, caught: string): boolean {
  return raised.kind === "Call" ? raised.func.kind === "Name" : raised.kind === "Name" && raised.id !== caught;
}

function addCause(node: Raise, handler: ExceptHandler, scopes: Scopes): Edit[] | undefined {
  const { type, root } = handler;
  if (handler.name) return [insert(node.end, ` from ${handler.name.id}`)];
  const name = freeName(handler, scopes);
  if (!name || (type?.kind === "Tuple" && !type.isParenthesized)) return undefined;
  // Replacing the colon makes the fixes of one handler overlap, so that it is named only once.
  const colon = root.tokens.indexAt(type ? withParentheses(type).end : handler.start + "except".length);
  const span = { start: root.tokens.start(colon), end: root.tokens.end(colon) };
  return [replace(span, `${type ? "" : " BaseException"} as ${name}:`), insert(node.end, ` from ${name}`)];
}

/** Python unbinds the name when the handler ends, so only handlers beside this one may share it. */
function freeName(handler: ExceptHandler, scopes: Scopes): string | undefined {
  const scope = scopes.scopeOf(handler);
  let depth = 0;
  for (let outer = activeHandler(handler); outer; outer = activeHandler(outer)) depth++;
  const candidates = depth === 0 ? CAUSE_NAMES : CAUSE_NAMES.map((name) => `${name}${depth + 1}`);
  return candidates.find((name) => {
    const variable = scopes.lookup(name, scope);
    if (!variable) return !scopes.unresolved.some(({ id }) => id === name);
    return variable.bindings.every(
      ({ kind, node: { parent } }) => kind === "except" && !contains(parent, handler) && !contains(handler, parent),
    );
  });
}
