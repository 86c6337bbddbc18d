import type { Edit } from "../../finding.js";
import type { BoolOp, Call, Expression } from "../../syntax/ast.js";
import { textOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { operandText, rewrite } from "../support/expression-edits.js";
import { isPure } from "../support/fix-proofs/effects.js";
import { shapeOf } from "./support/expressions.js";

interface Check {
  readonly call: Call;
  readonly subject: Expression;
  readonly types: readonly Expression[];
}

export default defineRule({
  id: "R1701",
  name: "consider-merging-isinstance",
  reach: "project",
  rationale: "`isinstance` takes a tuple of types, which says the same in one call.",
  message: (args: { subject: string }) => `Merge these checks into one: \`isinstance(${args.subject}, (...))\``,
  fixSafety: "safe",
  visit: {
    BoolOp(node, { report, model, scopes }) {
      if (node.op !== "or") return;
      for (const candidates of checksBySubject(node)) {
        if (candidates.length < 2) continue;
        const checks = candidates.filter(({ call }) => model.refersTo(call.func, "builtins.isinstance"));
        const [first, second] = checks;
        if (!first || !second) continue;
        // The merged call reads the subject once, and every type whether it is needed or not.
        const isSafe =
          isPure(first.subject, { model, scopes }) &&
          checks.slice(1).every(({ types }) => types.every((it) => isPure(it, { model, scopes })));
        report(node, { subject: excerptOf(first.subject) }, { fix: merged(node, first, checks), isUnsafe: !isSafe });
      }
    },
  },
});

function checksBySubject(node: BoolOp): Iterable<Check[]> {
  const groups = new Map<string, Check[]>();
  for (const call of node.values) {
    const [subject, type, extra] = call.kind === "Call" ? call.args : [];
    if (call.kind !== "Call" || !subject || !type || extra) continue;
    const key = shapeOf(subject);
    const group = groups.get(key) ?? [];
    group.push({ call, subject, types: type.kind === "Tuple" ? type.elts : [type] });
    groups.set(key, group);
  }
  return groups.values();
}

/** Only for neighbours with nothing but `or` between them. */
function merged(node: BoolOp, first: Check, checks: readonly Check[]): Edit[] | undefined {
  const { tokens } = node.root;
  let { end } = first.call;
  for (const { call } of checks.slice(1)) {
    if (tokens.indexAt(call.start) !== tokens.indexAt(end) + 1) return undefined;
    end = call.end;
  }
  const types = new Set(checks.flatMap((check) => check.types.map((type) => operandText(type))));
  const listed = [...types].join(", ");
  const text = `${textOf(first.call.func)}(${operandText(first.subject)}, ${types.size === 1 ? listed : `(${listed})`})`;
  return rewrite(node, { start: first.call.start, end }, text);
}
