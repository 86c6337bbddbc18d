// Whether a value provably cannot be iterated, indexed, called or entered.
import type { ClassValue, KnownValue } from "../../inference/values/values.js";
import type { Expression } from "../../syntax/ast.js";
import { enclosing } from "../../syntax/navigate.js";
import type { ProjectFacts } from "../define-rule.js";
import { describeValue } from "./describe-value.js";

export type Misuse = { readonly code: string; readonly what: string };

/** How the code and its value are named in a message. Long expressions are cut, so edits inside them keep the identity. */
export function misuseOf(node: Expression, value: KnownValue, { model }: Pick<ProjectFacts, "model">): Misuse {
  const code = node.root.source.slice(node).replace(/\s+/g, " ");
  return { code: code.length > 40 ? `${code.slice(0, 37)}...` : code, what: describeValue(model, value) };
}

/** The value of `node`, when its type surely has none of the special methods. */
export function valueLacking(
  node: Expression,
  methods: readonly string[],
  { model, options }: ProjectFacts,
): KnownValue | undefined {
  const found = model.unsupportedUse(node, methods);
  const value = found?.proof === "doubtful" ? undefined : found?.value;
  // A mixin leaves its attributes to the class that it is mixed into.
  const isStandIn =
    value?.kind === "instance" ? value.origin === "open" : value?.kind === "constant" && node.kind !== "Constant";
  const owner = isStandIn ? enclosing(node, "ClassDef") : undefined;
  return owner && options["mixin-class-rgx"].match(owner.name) ? undefined : value;
}

export function isMixin(cls: ClassValue, symbol: string, { options }: Pick<ProjectFacts, "options">): boolean {
  return (
    options["ignore-mixin-members"] &&
    options["ignored-checks-for-mixins"].includes(symbol) &&
    Boolean(options["mixin-class-rgx"].match(cls.name))
  );
}
