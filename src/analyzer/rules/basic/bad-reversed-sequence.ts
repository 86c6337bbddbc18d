import { compareVersions, type Options } from "../../config/options.js";
import type { Model } from "../../inference/model.js";
import { isNoneValue, type KnownValue } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { callsNamed } from "../support/selectors.js";

function isIrreversible(model: Model, value: KnownValue, options: Options): boolean {
  const type = value.kind === "instance" ? value.cls : undefined;
  const isPlainDictHeir = type && model.findMember(type, "__reversed__")?.owner.qualifiedName === "builtins.dict";
  if (isPlainDictHeir) return compareVersions(options["py-version"], [3, 8]) < 0;
  const lacks = (method: string) => model.supports(value, method) === false;
  return lacks("__reversed__") && (lacks("__getitem__") || lacks("__len__"));
}

export default defineRule({
  id: "E0111",
  name: "bad-reversed-sequence",
  reach: "project",
  rationale: "`reversed()` raises a `TypeError` unless its argument is a sequence or has `__reversed__`.",
  message: (args: { code: string }) => `\`${args.code}\` cannot be reversed: make a list of it first`,
  visit: {
    only: callsNamed("reversed"),
    Call(node, { model, scopes, options, report }) {
      const [argument] = node.args;
      if (!argument || argument.kind === "Starred" || !scopes.isBuiltin(node.func, "reversed")) return;
      const isIterator = argument.kind === "Call" && scopes.isBuiltin(argument.func, "iter");
      const value = isIterator ? undefined : model.inferOne(argument);
      // `self` may be of a subclass, and a `None` that is stored somewhere is usually replaced before it is used.
      const isOpen =
        value?.kind === "instance" ? value.origin === "open" : isNoneValue(value) && argument.kind === "Attribute";
      const isBad = isIterator || (value && !isOpen && isIrreversible(model, value, options));
      if (isBad && !model.context.isErrorExpected(node, "TypeError")) report(node, { code: excerptOf(argument) });
    },
  },
});
