import type { Model } from "../../inference/model.js";
import type { Scopes } from "../../scopes/scope.js";
import type { Call, Expression } from "../../syntax/ast.js";
import { type Frame, frameOf, ownNodes, statementOf } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { areInExclusiveBranches } from "../support/exclusive-branches.js";
import { acquiresResource, opensResource } from "./support/resources.js";

export default defineRule({
  id: "R1732",
  name: "consider-using-with",
  reach: "project",
  rationale: "`with` releases a file, lock or process even when an exception is raised while it is in use.",
  message: (args: { callee: string }) => `Use \`with\`, so that what \`${args.callee}\` takes is always released`,
  visit: {
    Call(node, { report, model, scopes }) {
      const opens = opensResource(node, model, scopes);
      if ((!opens && !acquiresResource(node, model)) || isManagedElsewhere(node, model)) return;
      const target = opens ? targetOf(node) : undefined;
      if (target && isSettledLater(node, target, model, scopes)) return;
      report(node, { callee: excerptOf(node.func) });
    },
  },
});

function isManagedElsewhere(call: Call, model: Model): boolean {
  const frame = frameOf(call);
  const statement = statementOf(call);
  if (statement.kind === "With" || (statement.kind === "Return" && frame.kind !== "Lambda")) return true;
  if (call.parent.kind === "Call" && finalName(call.parent.func) === "enter_context") {
    if (model.qualifiedNamesOf(call.parent.func).some((name) => name.startsWith("contextlib."))) return true;
  }
  if (frame.kind !== "FunctionDef") return false;
  return frame.name === "__enter__" || model.isDecoratedWith(frame, "contextlib.contextmanager");
}

/** The name or attribute that the call's result is assigned to. */
function targetOf(call: Call): Expression | undefined {
  const { parent } = call;
  let target = parent.kind === "Assign" ? parent.targets[0] : undefined;
  if ((parent.kind === "Tuple" || parent.kind === "List") && parent.parent.kind === "Assign") {
    const [targets] = parent.parent.targets;
    if (targets?.kind === "Tuple" || targets?.kind === "List") target = targets.elts[parent.elts.indexOf(call)];
  }
  return target?.kind === "Name" || target?.kind === "Attribute" ? target : undefined;
}

const callsByTarget = new WeakMap<Frame, Map<string | undefined, Call[]>>();

/** A frame's calls by the name that they are assigned to, in source order. */
function assignedCalls(frame: Frame): ReadonlyMap<string | undefined, Call[]> {
  let byName = callsByTarget.get(frame);
  if (byName) return byName;
  byName = new Map();
  for (const call of ownNodes(frame, "Call")) {
    const target = targetOf(call);
    const name = target && finalName(target);
    if (!byName.get(name)?.push(call)) byName.set(name, [call]);
  }
  callsByTarget.set(frame, byName);
  return byName;
}

/** Whether a `with` takes the variable over, or another branch opens the same one and answers for both. */
function isSettledLater(call: Call, target: Expression, model: Model, scopes: Scopes): boolean {
  const next = assignedCalls(frameOf(call))
    .get(finalName(target))
    ?.find((other) => other.index > call.last && opensResource(other, model, scopes));
  if (next && areInExclusiveBranches(call, next)) return true;
  const uses = target.kind === "Name" ? (scopes.resolve(target)?.references ?? []) : [];
  return uses.some(
    (use) => use.parent.kind === "WithItem" && use.index > call.index && (!next || use.index < next.index),
  );
}
