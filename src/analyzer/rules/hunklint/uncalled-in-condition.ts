import type { Model } from "../../inference/model.js";
import { type FunctionValue, isKnown, isNoneValue, type Value } from "../../inference/values/values.js";
import type { Attribute, Expression, Name } from "../../syntax/ast.js";
import { descendants, statementOf } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";
import { isWholeCondition, namedValue } from "../basic/support/conditions.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { isSameExpression } from "../refactoring/support/expressions.js";
import { insert } from "../support/edits.js";
import { excerptOf } from "../support/excerpt.js";

type Context = ProjectContext<{ code: string }>;

/** Any other decorator may make a property of the method. */
const KEEP_A_FUNCTION = [
  "abc.abstractmethod",
  "builtins.classmethod",
  "builtins.staticmethod",
  "functools.cache",
  "functools.lru_cache",
  "typing.final",
  "typing.override",
];

export default defineRule({
  id: "W6841",
  name: "uncalled-in-condition",
  reach: "project",
  rationale: "A function or method is always true, so a condition that lacks the call always goes the same way.",
  message: ({ code }: { code: string }) => `\`${code}\` is a function, which is always true: call it, as \`${code}()\``,
  fixSafety: "unsafe",
  visit: {
    If: ({ test }, context) => checkCondition(test, context),
    While: ({ test }, context) => checkCondition(test, context),
    IfExp: ({ test }, context) => checkCondition(test, context),
    Assert: ({ test }, context) => checkCondition(test, context),
    MatchCase: ({ guard }, context) => guard && checkCondition(guard, context),
    UnaryOp: ({ op, operand }, context) => op === "not" && checkCondition(operand, context),
    Comprehension({ ifs }, context) {
      for (const test of ifs) checkCondition(test, context);
    },
    // `return order.is_paid and order.lines`. With `or`, the function itself may be the value that is wanted.
    Return: ({ value }, context) => checkConjunction(value, context),
    Assign: ({ value }, context) => checkConjunction(value, context),
  },
});

function checkConjunction(value: Expression | undefined, context: Context): void {
  if (value?.kind !== "BoolOp" || value.op !== "and") return;
  for (const operand of value.values.slice(0, -1)) checkCondition(operand, context);
}

function checkCondition(test: Expression, context: Context): void {
  if (test.kind === "BoolOp") for (const operand of test.values) checkCondition(operand, context);
  if (test.kind !== "Name" && test.kind !== "Attribute") return;
  const { model, report } = context;
  const callees = model.valuesOf(test);
  if (!callees.every((callee) => isPredicate(callee, test, model)) || isUsedAsFunction(test)) return;
  // `using-constant-test` has these.
  if (isWholeCondition(test) && namedValue(test, context)) return;
  report(test, { code: excerptOf(test) }, { fix: [insert(test.end, "()")] });
}

/** Whether it is a `def` under its own name, and not a callback that a variable holds, which answers when called bare. */
function isPredicate(callee: Value, test: Name | Attribute, model: Model): boolean {
  if (callee.kind !== "method" && callee.kind !== "function") return false;
  const fn = callee.kind === "method" ? callee.fn : callee;
  if (fn.name !== finalName(test) || !isPlainFunction(fn, model)) return false;
  const takesNothing = model
    .signaturesOf(fn)
    .some((signature) =>
      signature
        .slice(callee.kind === "method" ? 1 : 0)
        .every(({ mode, hasDefault }) => hasDefault || mode.startsWith("*")),
    );
  // `assert client.close` asks whether the method is there.
  const answer = takesNothing ? answerOf(fn, model) : "nothing";
  return statementOf(test).kind === "Assert" ? answer === "bool" : answer !== "nothing";
}

function answerOf({ node, stub }: FunctionValue, model: Model): "bool" | "nothing" | "other" {
  const declared = node?.kind === "FunctionDef" && node.returns ? model.typeOfAnnotation(node.returns) : undefined;
  if (declared?.kind === "none" || declared?.kind === "never") return "nothing";
  if (declared)
    return declared.kind === "instance" && declared.cls.qualifiedName === "builtins.bool" ? "bool" : "other";
  if (node) {
    const results = model.returnedValuesOf(node);
    if (results.every(isNoneValue)) return "nothing";
    return results.some((result) => isKnown(result) && model.isInstance(result, "builtins.bool")) ? "bool" : "other";
  }
  const returns = stub?.entry.signatures[0]?.returns ?? "none";
  if (returns === "none" || returns === "never") return "nothing";
  return typeof returns === "object" && "instanceOf" in returns && returns.instanceOf[1] === "bool" ? "bool" : "other";
}

function isPlainFunction({ node }: FunctionValue, model: Model): boolean {
  if (node?.kind !== "FunctionDef") return node === undefined;
  return node.decorators.every((it) => model.decoratorNames(it).some((name) => KEEP_A_FUNCTION.includes(name)));
}

/** `if self.hook: self.hook()` allows for a subclass that sets the method to `None`. */
function isUsedAsFunction(test: Name | Attribute): boolean {
  const statement = statementOf(test);
  const around = statement.parent.kind === "FunctionDef" ? statement.parent : statement;
  return descendants(around, "Call").some(({ func }) => func.index > test.index && isSameExpression(func, test));
}
