import { qualifiedNameOf } from "../../../inference/values/value-sets.js";
import { isKnown } from "../../../inference/values/values.js";
import type { Deprecations } from "../../../stdlib/deprecations.js";
import type { Attribute, Expression } from "../../../syntax/ast.js";
import type { ProjectContext } from "../../define-rule.js";

export type Deprecated = { name: string; since: number };

type Context = Pick<ProjectContext<never>, "model" | "options">;

export function deprecationMessage({ name, since }: Deprecated): string {
  return `\`${name}\` is deprecated since Python 3.${since}: use the replacement that its documentation names`;
}

/** The first of `names` that is deprecated in the project's Python. */
export function firstDeprecated(
  table: Deprecations,
  names: readonly string[],
  { options }: Context,
): Deprecated | undefined {
  const [major, minor] = options["py-version"];
  for (const name of major < 3 ? [] : names) {
    const since = table.since(name, minor);
    if (since !== undefined) return { name, since };
  }
  return undefined;
}

/** Where the callee is defined; for a name that the index no longer has, where it would be. */
export function calleeNames(func: Expression, context: Context): string[] {
  const names = context.model.qualifiedNamesOf(func);
  return names.length === 0 && func.kind === "Attribute" ? attributeNames(func, context) : names;
}

/** `module.name`, or `Class.name` for each class along the receiver's bases until one of the project defines it. */
export function attributeNames({ value, attr }: Attribute, { model }: Context): string[] {
  return model.infer(value).flatMap((receiver) => {
    if (!isKnown(receiver)) return [];
    if (receiver.kind === "module")
      return receiver.module.kind === "stdlib" ? `${qualifiedNameOf(receiver)}.${attr}` : [];
    const cls = receiver.kind === "class" ? receiver : receiver.kind === "instance" ? receiver.cls : undefined;
    if (!cls || model.findMember(cls, attr)?.owner.node) return [];
    return model.hierarchyOf(cls).mro.map(({ qualifiedName }) => `${qualifiedName}.${attr}`);
  });
}
