import type { ClassValue, KnownValue } from "../../../inference/values/values.js";
import { remember } from "../../../project/memo.js";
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

/** Comparing a name with more members than this would cost more than the rest of its check. */
const MAX_MEMBERS = 1000;

const namesByClass = new WeakMap<ClassValue, ReadonlySet<string>>();

function memberNames(owner: KnownValue, { model }: Context): ReadonlySet<string> {
  if (owner.kind === "module") return model.exportsOf(owner.module).names;
  const cls = owner.kind === "class" ? owner : model.typeOf(owner);
  if (!cls) return new Set();
  const namesIn = (base: ClassValue) => [
    ...model.ownMemberNames(base),
    ...(base.node ? model.receiverStores(base.node).keys() : []),
  ];
  return remember(namesByClass, cls, () => new Set(model.hierarchyOf(cls).mro.flatMap(namesIn)));
}

/** The owner's members that `name` may be a slip for, nearest first. */
export function similarMembers(owner: KnownValue, name: string, context: Context): string[] {
  const { options } = context;
  if (!options["missing-member-hint"]) return [];
  const limit = options["missing-member-hint-distance"];
  const names = memberNames(owner, context);
  return (names.size > MAX_MEMBERS ? [] : [...names])
    .filter((candidate) => candidate !== name && Math.abs(candidate.length - name.length) <= limit)
    .map((candidate) => ({ candidate, distance: editDistance(name, candidate) }))
    .filter(({ distance }) => distance <= limit)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, options["missing-member-max-choices"])
    .map(({ candidate }) => candidate);
}
