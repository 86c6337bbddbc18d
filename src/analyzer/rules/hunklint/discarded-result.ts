import type { Model } from "../../inference/model.js";
import { qualifiedNameOf } from "../../inference/values/value-sets.js";
import { isKnown } from "../../inference/values/values.js";
import type { Call, Expression } from "../../syntax/ast.js";
import { finalName } from "../../syntax/shapes.js";
import { isMeantToRaise } from "../basic/support/expression-statements.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { isPureFunction, isPureFunctionName } from "./support/pure-calls.js";

const LAZY = ["builtins.map", "builtins.filter"];

export default defineRule({
  id: "W6840",
  name: "discarded-result",
  reach: "project",
  rationale: "A call such as `name.strip()` or `sorted(rows)` makes a new value, and leaves the old one as it was.",
  message: ({ callee, isLazy }: { callee: string; isLazy: boolean }) =>
    isLazy
      ? `\`${callee}\` calls nothing until its result is iterated, and that is thrown away: write a \`for\` loop`
      : `\`${callee}\` changes nothing, and its result is thrown away: assign or return it`,
  visit: {
    Expr(node, { model, report }) {
      const call = node.value;
      if (call.kind !== "Call") return;
      if (isNamedTupleCopy(call.func, model) && !isMeantToRaise(node, model))
        report(call, { callee: excerptOf(call.func), isLazy: false });
      if (!isPureFunctionName(finalName(call.func) ?? "")) return;
      const names = model.valuesOf(call.func).map((callee) => qualifiedNameOf(callee) ?? "");
      if (!names.every(isPureFunction)) return;
      const isLazy = names.every((name) => LAZY.includes(name));
      if ((!isLazy && mayActThroughArguments(call, model)) || isMeantToRaise(node, model)) return;
      report(call, { callee: excerptOf(call.func), isLazy });
    },
  },
});

function isNamedTupleCopy(func: Expression, model: Model): boolean {
  if (func.kind !== "Attribute" || func.attr !== "_replace") return false;
  return model.valuesOf(func.value).every((value) => isKnown(value) && model.isInstance(value, "builtins.tuple"));
}

/** `pattern.sub(collect, text)` and `"".join(stream())` run other code, and `path.resolve(strict=True)` is a check. */
function mayActThroughArguments({ func, args, keywords }: Call, model: Model): boolean {
  const name = finalName(func);
  if (name === "resolve") return args.length + keywords.length > 0;
  if (name === "sub") {
    const replacement = args.at(-2);
    return (
      !replacement || !model.valuesOf(replacement).every((it) => isKnown(it) && model.isInstance(it, "builtins.str"))
    );
  }
  return args.some(
    (arg) => arg.kind !== "GeneratorExp" && model.valuesOf(arg).some(({ kind }) => kind === "generator"),
  );
}
