// Since which version of Python the standard library has a name.
import { isStandardModule } from "../../stdlib/module-names.js";
import type { StubReference } from "../../stdlib/stub.js";
import { stubModule } from "../../stdlib/stub-index.js";
import type { Attribute } from "../../syntax/ast.js";
import { hierarchyOf, typeOf } from "../classes/classes.js";
import { infer } from "../expressions.js";
import { originsOf } from "../flow/origins.js";
import { type Inference, interned } from "../inference.js";
import { ownMember } from "../members/members.js";
import { isKnown, type Value } from "../values/values.js";

export interface Availability {
  readonly qualifiedName: string;
  /** The minor version of Python 3 that added it. */
  readonly since: number;
}

/** Undefined for a name that is older than the stubs, or that they do not know. */
export function availabilityIn(module: string, name?: string): Availability | undefined {
  const stub = stubModule(module);
  const since = (name === undefined ? stub : (stub?.member(name) ?? stubModule(`${module}.${name}`)))?.since;
  return since === undefined ? undefined : { qualifiedName: name === undefined ? module : `${module}.${name}`, since };
}

/** The classes whose new methods are looked for. Elsewhere the stubs often date a method by when they began to list it. */
const WATCHED_CLASSES: readonly StubReference[] = [
  ["builtins", "str"],
  ["builtins", "bytes"],
  ["builtins", "int"],
  ["builtins", "BaseException"],
  ["pathlib", "PurePath"],
  ["pathlib", "Path"],
  ["unittest.case", "TestCase"],
];

const newMethodNames = interned((_, version: number) => {
  const members = WATCHED_CLASSES.flatMap(([module, name]) => {
    const entry = stubModule(module)?.member(name);
    return entry?.kind === "class" ? Object.entries(entry.members) : [];
  });
  return new Set(
    members.flatMap(([name, { kind, since }]) => (kind === "function" && (since ?? 0) > version ? name : [])),
  );
});

/** Of a name that is read from a standard module, or of a method of one of the commonest classes. */
export function availabilityOf(inference: Inference, { value, attr }: Attribute): Availability | undefined {
  const [module, other] = originsOf(inference, value);
  if (typeof module === "string" && !other && isStandardModule(module)) {
    const found = availabilityIn(module, attr);
    // A module that is too new has been reported where it is imported.
    return found?.since === availabilityIn(module)?.since ? undefined : found;
  }
  if (!newMethodNames(inference, inference.version[1]).has(attr)) return undefined;
  const found = infer(inference, value).map((owner) => methodAvailability(inference, owner, attr));
  return found.includes(undefined) ? undefined : found[0];
}

function methodAvailability(inference: Inference, owner: Value, name: string): Availability | undefined {
  const cls = owner.kind === "class" ? owner : isKnown(owner) ? typeOf(inference, owner) : undefined;
  // The earliest definition counts, and one of the project's own is there in every version.
  const definers = cls ? hierarchyOf(inference, cls).mro.filter((it) => ownMember(inference, it, name)) : [];
  const dates = definers.map(({ stub }) => stub?.entry.members[name]?.since ?? 0);
  const since = Math.min(...dates);
  return dates.length > 0 && since > 0 ? { qualifiedName: `${definers[0]?.name}.${name}`, since } : undefined;
}
