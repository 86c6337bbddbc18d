// In which versions of Python the standard library has a name.
import type { StubAvailability } from "../../stdlib/stub.js";
import { stubModule } from "../../stdlib/stub-index.js";
import type { Attribute } from "../../syntax/ast.js";
import { hierarchyOf, typeOf } from "../classes/classes.js";
import { infer } from "../expressions.js";
import type { Inference } from "../inference.js";
import { isKnown, type Value } from "../values/values.js";

export interface Availability extends StubAvailability {
  readonly qualifiedName: string;
}

/** Undefined for a name that every version has, or that the stubs do not know. */
export function availabilityIn(module: string, name?: string): Availability | undefined {
  const stub = stubModule(module);
  const entry = name === undefined ? stub : (stub?.member(name) ?? stubModule(`${module}.${name}`));
  if (entry?.since === undefined && entry?.until === undefined) return undefined;
  const qualifiedName = name === undefined ? module : `${module}.${name}`;
  return { qualifiedName, ...(entry.since && { since: entry.since }), ...(entry.until && { until: entry.until }) };
}

/** Of an attribute that is read from a standard module, class or instance. */
export function availabilityOf(inference: Inference, { value, attr }: Attribute): Availability | undefined {
  const owners = infer(inference, value);
  const first = owners[0] && availabilityOn(inference, owners[0], attr);
  return first && owners.every((owner) => availabilityOn(inference, owner, attr)) ? first : undefined;
}

function availabilityOn(inference: Inference, owner: Value, name: string): Availability | undefined {
  if (owner.kind === "module")
    return owner.module.kind === "stdlib" ? availabilityIn(owner.module.name, name) : undefined;
  const cls = owner.kind === "class" ? owner : isKnown(owner) ? typeOf(inference, owner) : undefined;
  // A class of the project may supply the name itself.
  if (!cls?.stub) return undefined;
  let found: Availability | undefined;
  for (const { stub, qualifiedName } of hierarchyOf(inference, cls).mro) {
    if (!stub || !Object.hasOwn(stub.entry.members, name)) continue;
    const since = stub.entry.members[name]?.since;
    if (since === undefined || since === stub.entry.since) return undefined;
    if (since < (found?.since ?? Number.POSITIVE_INFINITY))
      found = { qualifiedName: `${qualifiedName}.${name}`, since };
  }
  return found;
}
