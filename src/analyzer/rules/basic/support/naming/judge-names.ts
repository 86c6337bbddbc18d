// One pass over a module's names, shared by `invalid-name` and `disallowed-name`.
import { remember } from "../../../../project/memo.js";
import type { Name, Node } from "../../../../syntax/ast.js";
import { allOfKind, frameOf } from "../../../../syntax/navigate.js";
import type { ProjectContext } from "../../../define-rule.js";
import { judgeAddedAttributes, judgeClassVariable, judgeInstanceAttributes } from "./class-names.js";
import type { NamingContext } from "./context.js";
import { judgeFunction, judgeLocalVariable } from "./function-names.js";
import { ModuleNames } from "./module-names.js";
import { NameJudge } from "./name-judge.js";
import type { NameKind } from "./styles.js";
import { binderOf } from "./targets.js";

type Context = Pick<ProjectContext<never>, "model" | "project" | "scopes" | "options" | "module">;

const TYPE_PARAMETER_KINDS = { TypeVar: "typevar", ParamSpec: "paramspec", TypeVarTuple: "typevartuple" } as const;

/** The kinds of name that are the same wherever they are bound. */
function fixedKindOf(binder: Node): NameKind | undefined {
  if (binder.kind === "Comprehension") return "inlinevar";
  if (binder.kind === "TypeAlias") return "typealias";
  return binder.kind === "TypeParam" ? TYPE_PARAMETER_KINDS[binder.variety] : undefined;
}

function judgeTarget(target: Name, moduleNames: ModuleNames, context: NamingContext): void {
  const binder = binderOf(target);
  const kind = fixedKindOf(binder);
  const frame = frameOf(target);
  const at = binder.kind === "ExceptHandler" || binder.kind === "TypeParam" ? binder : target;
  if (kind) context.names.judge(kind, target.id, at);
  else if (frame.kind === "FunctionDef") judgeLocalVariable(target, at, frame, context);
  else if (frame.kind === "ClassDef") judgeClassVariable(target, at, frame, context);
  else if (binder.kind === "Assign" || binder.kind === "AnnAssign") moduleNames.judge(target, binder);
}

function judgeAll({ model, project, scopes, options, module }: Context): NameJudge {
  const names = new NameJudge(options, (name, at) => model.context.libraries.requiresName(name, at));
  const context = { model, project, scopes, options, names };
  const { tree } = module.file;
  const moduleName = module.name.slice(module.name.lastIndexOf(".") + 1);
  if (module.name !== "") names.judge("module", moduleName, tree);
  for (const node of allOfKind(tree, "ClassDef")) {
    names.judge("class", node.name, node);
    judgeInstanceAttributes(node, context);
  }
  judgeAddedAttributes(tree, context);
  for (const node of allOfKind(tree, "FunctionDef")) judgeFunction(node, context);
  const moduleNames = new ModuleNames(context);
  for (const node of allOfKind(tree, "Name")) if (node.ctx === "store") judgeTarget(node, moduleNames, context);
  return names;
}

const verdicts = new WeakMap<Context, NameJudge>();

export function judgeNames(context: Context): NameJudge {
  return remember(verdicts, context, () => judgeAll(context));
}
