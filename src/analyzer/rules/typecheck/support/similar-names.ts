import type { KnownValue } from "../../../inference/values.js";
import type { ProjectContext } from "../../define-rule.js";

type Context = Pick<ProjectContext<unknown>, "model" | "options">;

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min((next[j] ?? 0) + 1, (row[j + 1] ?? 0) + 1, (row[j] ?? 0) + Number(a[i] !== b[j])));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

function memberNames(owner: KnownValue, { model }: Context): string[] {
  if (owner.kind === "module") return [...model.exportsOf(owner.module).names];
  const cls = owner.kind === "class" ? owner : model.typeOf(owner);
  return (cls ? model.hierarchyOf(cls).mro : []).flatMap((base) => [
    ...model.ownMemberNames(base),
    ...(base.node ? model.receiverStores(base.node).keys() : []),
  ]);
}

/** The owner's members that `name` may be a slip for, nearest first. */
export function similarMembers(owner: KnownValue, name: string, context: Context): string[] {
  const { options } = context;
  if (!options["missing-member-hint"]) return [];
  const limit = options["missing-member-hint-distance"];
  return [...new Set(memberNames(owner, context))]
    .filter((candidate) => candidate !== name && Math.abs(candidate.length - name.length) <= limit)
    .map((candidate) => ({ candidate, distance: editDistance(name, candidate) }))
    .filter(({ distance }) => distance <= limit)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, options["missing-member-max-choices"])
    .map(({ candidate }) => candidate);
}
