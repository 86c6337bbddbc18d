import type { Grade } from "../../finding.js";
import type { Model } from "../../inference/model.js";
import type { Value } from "../../inference/values/values.js";
import type { Assign, Break, Continue, Expr, Raise, Return, Statement } from "../../syntax/ast.js";
import { nextSibling } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";

type Context = ProjectContext<{ cause: string }>;

const EXITS = new Set(["sys.exit", "os._exit", "typing.assert_never", "unittest.case.TestCase.fail"]);

function isExit(value: Value, isAwaited: boolean, model: Model): boolean {
  if (value.kind === "instance") return value.cls.qualifiedName === "_sitebuiltins.Quitter";
  const fn = value.kind === "method" ? value.fn : value;
  if (fn.kind !== "function") return false;
  if (fn.node?.kind !== "FunctionDef") return EXITS.has(fn.qualifiedName);
  const promise = fn.node.returns && model.typeOfAnnotation(fn.node.returns);
  return promise?.kind === "never" && fn.node.isAsync === isAwaited;
}

/** The `return` after `sys.exit()` loses nothing, and `raise NotImplementedError` above old code shelves it on purpose. */
function gradeOf(dead: Statement, last: Statement): Grade {
  const raised = last.kind === "Raise" && last.exc && finalName(last.exc.kind === "Call" ? last.exc.func : last.exc);
  const isPlainReturn = dead.kind === "Return" && (!dead.value || dead.value.kind === "Constant");
  // A dead `yield` still makes the function a generator.
  const isYield = dead.kind === "Expr" && dead.value.kind === "Yield";
  const isIdle = isPlainReturn || isYield || dead.kind === "Pass" || dead.kind === "Break" || dead.kind === "Continue";
  return raised === "NotImplementedError" || (isIdle && !nextSibling(dead)) ? "advice" : "likely";
}

function checkCall(node: Expr | Assign, { model, report }: Context): void {
  const call = node.value.kind === "Await" ? node.value.value : node.value;
  const next = call.kind === "Call" ? nextSibling(node) : undefined;
  if (call.kind !== "Call" || !next) return;
  if (model.infer(call.func).every((callee) => isExit(callee, call !== node.value, model))) {
    report(next, { cause: `${excerptOf(call.func)}()` }, { grade: gradeOf(next, node) });
  }
}

function checkJump(node: Return | Raise | Break | Continue, { model, report }: Context): void {
  let next = nextSibling(node);
  // `return` and then `yield` is how an empty generator is written.
  const isYield = next?.kind === "Expr" && (next.value.kind === "Yield" || next.value.kind === "YieldFrom");
  if (next && isYield && node.kind === "Return") next = nextSibling(next);
  if (!next) return;
  // A test makes a handler fail by putting a `raise` at its top.
  const grade = node.kind === "Raise" && model.context.isInTests(node) ? "advice" : gradeOf(next, node);
  report(next, { cause: node.kind.toLowerCase() }, { grade });
}

export default defineRule({
  id: "W0101",
  name: "unreachable",
  reach: "project",
  rationale: "Code that can never run is either a leftover or sits in the wrong place.",
  message: (args: { cause: string }) => `This never runs, since it follows \`${args.cause}\`: remove it or move it up`,
  visit: {
    Return: checkJump,
    Raise: checkJump,
    Break: checkJump,
    Continue: checkJump,
    Expr: checkCall,
    Assign: checkCall,
  },
});
