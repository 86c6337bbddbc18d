import type { Call, Node } from "../../syntax/ast.js";
import { descendants } from "../../syntax/navigate.js";
import { assignedExpression, originsOf } from "../flow/origins.js";
import type { Inference } from "../inference.js";

const GETTEXT = /(?:^|\.)(?:lazy_|u)?gettext(?:_lazy|_noop)?$/;

/** Whether the callee is a library's `gettext`, the `_` that `gettext.install` makes, or the project's wrapper of one. */
export function isTranslation(inference: Inference, { func }: Call): boolean {
  const usesGettext = (node: Node) => descendants(node, "Attribute").some(({ attr }) => GETTEXT.test(attr));
  const origins = originsOf(inference, func);
  if (origins.length === 0) return func.kind === "Attribute" && GETTEXT.test(func.attr);
  return origins.some((origin) => {
    if (typeof origin === "string") return origin === "builtins._" || GETTEXT.test(origin);
    const value = origin.kind === "function" ? origin.node : assignedExpression(origin);
    // `_ = get_translation("app")`
    const makers = value?.kind === "Call" ? originsOf(inference, value.func) : [];
    return (
      (value && usesGettext(value)) || makers.some((maker) => typeof maker !== "string" && usesGettext(maker.node))
    );
  });
}
