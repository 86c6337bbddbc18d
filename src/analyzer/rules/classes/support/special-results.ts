// Special methods whose result Python checks.

import { isPlaceholderBody } from "../../../inference/calls/calls.js";
import type { Model } from "../../../inference/model.js";
import { onlyValue } from "../../../inference/values/value-sets.js";
import { isDeclared, type KnownValue } from "../../../inference/values/values.js";
import type { FunctionDef } from "../../../syntax/ast.js";

import type { ProjectContext, Visitors } from "../../define-rule.js";
import { isAbstractMethod } from "../../support/abstract.js";
import { describeValue } from "../../support/describe-value.js";
import { classOfMethod } from "../../support/inheritance.js";
import { functionsNamed } from "../../support/selectors.js";
import { type Context, placesOf } from "./context.js";
import { staysFunction } from "./decorations.js";

export type BadResult = { readonly what: string };

/** Whether the value is, or through an unseen base may be, an instance of the builtin class. */
export function mayBe(model: Model, value: KnownValue, builtin: string): boolean {
  const type = model.typeOf(value);
  return !type || model.isSubclass(type, `builtins.${builtin}`) || model.hierarchyOf(type).hasUnknownBase;
}

export function mayBeLength(model: Model, value: KnownValue): boolean {
  if (value.kind === "constant" && value.type === "int") return value.value >= 0;
  return mayBe(model, value, "int") || model.supports(value, "__index__") !== false;
}

/** `1 / 0` is the short way to make a method fail in a test. */
function failsOnPurpose({ body }: FunctionDef): boolean {
  const last = body.at(-1);
  const value = last?.kind === "Expr" ? last.value : undefined;
  return (
    value?.kind === "BinOp" && value.op.startsWith("/") && value.right.kind === "Constant" && value.right.value === 0
  );
}

/** Visits the methods of that name that can give only one value, and reports those whose value Python refuses. */
export function checkResultOf(
  name: string,
  isAccepted: (value: KnownValue, context: Context) => boolean,
): Visitors<ProjectContext<BadResult>> {
  return {
    only: functionsNamed(name),
    FunctionDef(node, context) {
      if (!classOfMethod(node) || isPlaceholderBody(node) || failsOnPurpose(node)) return;
      const { model } = context;
      if (!staysFunction(node, context) || isAbstractMethod(model, node)) return;
      const value = onlyValue(model.resultsOf(model.functionOf(node)));
      if (!value || isDeclared(value) || isAccepted(value, context)) return;
      const related = placesOf(context, value.kind === "instance" ? value.cls.node : undefined);
      context.report(node, { what: describeValue(model, value) }, { related });
    },
  };
}
