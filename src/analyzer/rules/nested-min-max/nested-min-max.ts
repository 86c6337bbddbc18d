import type { Edit } from "../../finding.js";
import type { Model } from "../../inference/model.js";
import type { Call } from "../../syntax/ast.js";
import { finalName, hasUnpacking } from "../../syntax/shapes.js";
import { defineRule, type ProjectFacts } from "../define-rule.js";
import { allEdits, operandText, Precedence, rewrite } from "../support/expression-edits.js";
import { isPure } from "../support/fix-proofs/effects.js";
import { hasExactType, SCALARS } from "../support/fix-proofs/exact-types.js";
import { isSurelyBuiltin } from "../support/fix-proofs/names.js";
import { callsTo } from "../support/selectors.js";

export default defineRule({
  id: "W3301",
  name: "nested-min-max",
  reach: "project",
  rationale: "`min` and `max` take any number of arguments, so one call does the work of several nested ones.",
  message: (args: { builtin: string }) => `Merge the nested \`${args.builtin}\` calls into one`,
  fixSafety: "safe",
  visit: {
    only: callsTo("builtins.min", "builtins.max"),
    Call(node, context) {
      const { report, model } = context;
      if (node.args.length < 2 || !node.args.some((arg) => arg.kind === "Call" && isNamesake(arg, node))) return;
      const builtin = ["min", "max"].find((name) => model.refersTo(node.func, `builtins.${name}`));
      const inner = builtin === undefined ? [] : innerCalls(node, builtin, model);
      if (builtin === undefined || inner.length === 0 || takesGenerator(inner, builtin, model)) return;
      const isSafe = inner.every((call) => comparesAlike(node, call, context));
      report(node, { builtin }, { fix: allEdits(inner.map((call) => flattened(call))), isUnsafe: !isSafe });
    },
  },
});

/**
 * Only a leading call is compared in the same order afterwards, which matters with NaN and with sets. Its comparisons
 * then come after the other arguments are evaluated, and `*rest` may leave a single argument, which is iterated.
 */
function comparesAlike(outer: Call, inner: Call, facts: ProjectFacts): boolean {
  const [first, ...rest] = outer.args;
  if (inner !== first || inner.args.length < 2 || outer.keywords.length > 0) return false;
  if (hasUnpacking(outer) || hasUnpacking(inner) || !isSurelyBuiltin(outer.func, facts.scopes)) return false;
  return rest.every((arg) => isPure(arg, facts)) || inner.args.every((arg) => hasExactType(arg, SCALARS, facts));
}

function isNamesake(inner: Call, outer: Call): boolean {
  return finalName(inner.func) === finalName(outer.func);
}

/** With a single argument, as in `max(max(rows))`, the outer call goes through the inner one's result. */
function innerCalls(outer: Call, builtin: string, model: Model): Call[] {
  if (outer.args.length < 2) return [];
  return outer.args.filter(
    (arg): arg is Call =>
      arg.kind === "Call" && arg.keywords.length === 0 && model.refersTo(arg.func, `builtins.${builtin}`),
  );
}

/** Unpacking a generator into the outer call would read no better. */
function takesGenerator(calls: readonly Call[], builtin: string, model: Model): boolean {
  return calls.some(
    (call) =>
      call.args.some(({ kind }) => kind === "GeneratorExp") ||
      takesGenerator(innerCalls(call, builtin, model), builtin, model),
  );
}

function flattened(call: Call): Edit[] | undefined {
  const [first, second] = call.args;
  const { tokens } = call.root;
  const isBracketed = tokens.partner(tokens.indexAt(call.start) - 1) === tokens.indexAt(call.end);
  if (!first || isBracketed || (!second && first.kind === "Starred")) return undefined;
  const text = second
    ? call.args.map((arg) => operandText(arg)).join(", ")
    : `*${operandText(first, Precedence.bitwise)}`;
  return rewrite(call, call, text);
}
