import { mroOf } from "../classes/classes.js";
import { type Inference, query } from "../inference.js";
import { exportsOf } from "../names/modules.js";
import type { ClassValue, KnownValue } from "../values/values.js";
import { receiverStores } from "./attribute-stores.js";
import { ownMemberNames } from "./members.js";
import { classBehind } from "./outside-stores.js";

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

const namesOfClass = query(new Set<string>(), (inference, cls: ClassValue): ReadonlySet<string> => {
  const namesIn = (base: ClassValue) => [
    ...ownMemberNames(inference, base),
    ...(base.node ? receiverStores(inference, base.node).keys() : []),
  ];
  return new Set(mroOf(inference, cls).flatMap(namesIn));
});

function memberNames(inference: Inference, owner: KnownValue): ReadonlySet<string> {
  if (owner.kind === "module") return exportsOf(inference, owner.module).names;
  const cls = classBehind(inference, owner);
  return cls ? namesOfClass(inference, cls) : new Set();
}

/** The owner's members that `name` may be a slip for, nearest first. `limit` counts letters. */
export function similarMembers(inference: Inference, owner: KnownValue, name: string, limit: number): string[] {
  const names = memberNames(inference, owner);
  return (names.size > MAX_MEMBERS ? [] : [...names])
    .filter((candidate) => candidate !== name && Math.abs(candidate.length - name.length) <= limit)
    .map((candidate) => ({ candidate, distance: editDistance(name, candidate) }))
    .filter(({ distance }) => distance <= limit)
    .sort((a, b) => a.distance - b.distance)
    .map(({ candidate }) => candidate);
}
