import type { Model } from "../../inference/model.js";
import type { Call, Expression } from "../../syntax/ast.js";
import { descendants } from "../../syntax/navigate.js";
import { isString } from "../../syntax/shapes.js";
import { defineRule, type ProjectFacts } from "../define-rule.js";
import { isKeyword, parseBraceFormat } from "../support/brace-format.js";
import { replaceExpression } from "../support/expression-edits.js";
import { isPure } from "../support/fix-proofs/effects.js";
import { attributesNamed } from "../support/selectors.js";
import { formatCallAsFString, percentAsFString } from "./support/f-strings.js";

export default defineRule({
  id: "C0209",
  name: "consider-using-f-string",
  reach: "project",
  rationale: "An f-string puts each value where it appears in the text, and is faster than `%` and `format`.",
  message: (args: { way: string }) => `Write an f-string instead of formatting with \`${args.way}\``,
  fixSafety: "safe",
  visit: {
    only: attributesNamed("format"),
    BinOp(node, { report, model, options }) {
      const { left: template, right } = node;
      if (node.op !== "%" || !isString(template) || !hasFStrings(options["py-version"])) return;
      if (/[{}]/.test(template.value) || needsBackslash(right) || holdsSeveral(right, model)) return;
      const text = percentAsFString(template, node);
      // `%s` calls `str` where a field calls `format`, and a lone operand may turn out to be a tuple.
      report(template, { way: "%" }, { fix: text ? replaceExpression(node, text) : undefined, isUnsafe: true });
    },
    Attribute({ value: template, attr, parent: call }, context) {
      const { report, model, options } = context;
      if (attr !== "format" || !isString(template) || call.kind !== "Call" || !hasFStrings(options["py-version"]))
        return;
      const names = parseBraceFormat(template.value)
        ?.filter(isKeyword)
        .map(({ argument }) => argument);
      if (!names || !readsBetterInline(call, names, model)) return;
      const inlined = call.func === template.parent ? formatCallAsFString(template, call) : undefined;
      const isUnsafe = !inlined || !evaluatesAlike(inlined.fields, context);
      report(template, { way: "format" }, { fix: inlined && replaceExpression(call, inlined.text), isUnsafe });
    },
  },
});

/**
 * `format` evaluates each argument once, and all before it formats any. An f-string evaluates and formats field by
 * field, so only its first field may run code, such as a property.
 */
function evaluatesAlike([first, ...rest]: readonly Expression[], facts: ProjectFacts): boolean {
  return first !== undefined && rest.every((field) => isPure(field, facts));
}

function hasFStrings([major, minor]: readonly [number, number]): boolean {
  return major > 3 || (major === 3 && minor >= 6);
}

/** Before Python 3.12 a field cannot hold a backslash, which these strings cannot be written without. */
function needsBackslash(node: Expression): boolean {
  return descendants(node, "Constant").some(({ type, value }) => {
    if (typeof value !== "string") return false;
    if (value.includes("'") && value.includes('"')) return true;
    return (type === "bytes" ? /[^ -~]|\\/ : /[\\\p{C}]|(?! )\p{Z}/u).test(value);
  });
}

/** Each item of such a list or dict would need a subscript of its own in an f-string. */
function holdsSeveral(node: Expression, model: Model): boolean {
  if (node.kind === "Tuple" || node.kind === "Constant") return false;
  const value = model.inferOne(node);
  if (value?.kind === "dict") return (value.entries?.length ?? 0) > 1;
  return value?.kind === "sequence" && value.type === "list" && (value.items?.length ?? 0) > 1;
}

function readsBetterInline({ args, keywords }: Call, names: readonly string[], model: Model): boolean {
  if (args.length > 0) {
    return !args.some((arg) => needsBackslash(arg) || (arg.kind === "Starred" && holdsSeveral(arg.value, model)));
  }
  return !keywords.some(
    ({ name, value }) =>
      names.filter((field) => field === name).length > 1 ||
      (names.length > 1 && model.inferOne(value)?.kind === "dict" && holdsSeveral(value, model)),
  );
}
