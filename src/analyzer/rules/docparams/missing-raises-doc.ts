import type { Model } from "../../inference/model.js";
import type { ClassValue } from "../../inference/values/values.js";
import type { ExceptHandler, Expression, FunctionDef, Raise } from "../../syntax/ast.js";
import { ancestorsOf, blockContains, blockOf, contains, enclosing, ownNodes } from "../../syntax/navigate.js";
import { docstringOf, finalName } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { isUnimplemented } from "../support/unimplemented.js";
import { isChecked } from "./support/checked-functions.js";
import { docstringText, readDocstring } from "./support/read-docstring.js";

function caughtBy({ type }: ExceptHandler): readonly Expression[] {
  if (!type) return [];
  return type.kind === "Tuple" ? type.elts : [type];
}

interface Raised {
  readonly cls: ClassValue;
  /** As the `raise` spells it, if it names a class: `error` for `re.error`, which is an alias. */
  readonly writtenName: string;
}

function raisedBy(model: Model, node: Raise): Raised[] {
  const handler = node.exc ? undefined : enclosing(node, "ExceptHandler");
  return (handler ? caughtBy(handler) : [node.exc]).flatMap((raised) => {
    const value = raised && model.inferOne(raised);
    const cls = value?.kind === "instance" ? value.cls : value;
    if (!raised || cls?.kind !== "class" || !model.isSubclass(cls, "builtins.BaseException")) return [];
    const callee = raised.kind === "Call" ? raised.func : raised;
    return { cls, writtenName: (model.inferOne(callee) === cls && finalName(callee)) || cls.name };
  });
}

function isCaught(model: Model, cls: ClassValue, node: Raise, owner: FunctionDef): boolean {
  const { mro } = model.hierarchyOf(cls);
  const catches = (handler: ExceptHandler) =>
    !handler.type || caughtBy(handler).some((type) => mro.some((base) => base === model.inferOne(type)));
  return ancestorsOf(node).some(
    (it) => it.kind === "Try" && contains(owner, it) && blockContains(it.body, node) && it.handlers.some(catches),
  );
}

/** A setter without a docstring is documented by its property. */
function documentedAt(node: FunctionDef): FunctionDef {
  const isSetter = node.decorators.some((it) => it.kind === "Attribute" && it.attr === "setter");
  if (!isSetter || docstringOf(node)) return node;
  return blockOf(node).find((it): it is FunctionDef => it.kind === "FunctionDef" && it.name === node.name) ?? node;
}

export default defineRule({
  id: "W9006",
  name: "missing-raises-doc",
  reach: "project",
  rationale: "Callers can only handle the exceptions that they know of.",
  message: (args: { names: string; line: number }) =>
    `Line ${args.line} raises ${args.names}, which the docstring does not list: add that`,
  visit: {
    FunctionDef(node, { model, options, report }) {
      const place = documentedAt(node);
      const { exceptions } = readDocstring(place, options);
      if (exceptions.length === 0 && (options["accept-no-raise-doc"] || docstringText(place) === "")) return;
      if (!isChecked(node, options) || isUnimplemented(model, node)) return;
      const isListed = (raised: Raised) =>
        exceptions.includes(raised.writtenName) ||
        model.hierarchyOf(raised.cls).mro.some(({ name }) => exceptions.includes(name));
      for (const raise of ownNodes(node, "Raise")) {
        const unlisted = raisedBy(model, raise).filter((it) => !isListed(it) && !isCaught(model, it.cls, raise, node));
        const names = unlisted.map(({ writtenName }) => `\`${writtenName}\``).join(" or ");
        if (names !== "") report(place, { names, line: raise.line });
      }
    },
  },
});
