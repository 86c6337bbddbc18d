// Whether a class may have attributes that its statements do not show.

import { hasUnlistedMember } from "../../stdlib/unlisted-members.js";
import { isDunder } from "../../syntax/shapes.js";
import { mayBeAddedByDecorator } from "../classes/class-decorators.js";
import { hierarchyOf } from "../classes/classes.js";
import { mayBeAddedByMetaclass } from "../classes/metaclasses.js";
import type { Inference } from "../inference.js";
import { additionTo, modelledAncestors } from "../libraries/index.js";
import type { ClassValue } from "../values/values.js";
import { keepsKeywords, setsComputed } from "./computed-stores.js";
import type { Reason } from "./lookup.js";
import { writtenMember } from "./members.js";

/** Bases whose instances are bags of attributes. */
const BAGS = new Set([
  "types.SimpleNamespace",
  "argparse.Namespace",
  "optparse.Values",
  "_thread._local",
  "threading.local",
  "types.ModuleType",
  "logging.LogRecord",
  // `register` makes a method of each name that it is given.
  "multiprocessing.managers.BaseManager",
]);

const MODULES_WITHOUT_PRIVATE_MEMBERS = new Set(["builtins", "abc", "typing", "contextlib"]);

/** Stubs leave out private names, and the special methods that add nothing to a type. */
function mayBeLeftOutOfStub({ stub, qualifiedName }: ClassValue, name: string): boolean {
  const isUnlisted = stub && !isDunder(name) ? hasUnlistedMember(qualifiedName, name) : undefined;
  if (isUnlisted !== undefined) return isUnlisted;
  if (name === "__name__" && (stub?.module === "typing" || stub?.module === "abc")) return false;
  if (!stub || !name.startsWith("_")) return false;
  if (qualifiedName === "builtins.object") return /^__[lg][te]__$/.test(name);
  return (
    isDunder(name) ||
    !MODULES_WITHOUT_PRIVATE_MEMBERS.has(stub.module) ||
    /^_(?:abc_|is_|from_iterable|hash$|mapping$)/.test(name)
  );
}

export function isOnlyOpenToKeywords(inference: Inference, cls: ClassValue, name: string): boolean {
  return !reasonInClass(inference, cls, name, "instance") && keepsKeywords(inference, cls);
}

type Through = "instance" | "class";

/** Undefined when the class has just the attributes that its statements show. */
export function reasonForAnyAttribute(
  inference: Inference,
  cls: ClassValue,
  name: string,
  through: Through,
): Reason | undefined {
  const reason = reasonInClass(inference, cls, name, through);
  return reason && reason !== "decorator"
    ? reason
    : through === "instance" && keepsKeywords(inference, cls)
      ? "dynamic"
      : reason;
}

/** A decorator is the weakest reason, and so is given only when there is no other. */
function reasonInClass(inference: Inference, cls: ClassValue, name: string, through: Through): Reason | undefined {
  const hierarchy = hierarchyOf(inference, cls);
  const addition = additionTo(inference, cls, name);
  if (addition ? addition === "possible" : hierarchy.hasUnknownBase) return "unseen-base";
  // A library model speaks for the library's own bases and metaclass.
  const mro = addition ? modelledAncestors(inference, cls) : hierarchy.mro;
  const hasHook = (base: ClassValue) =>
    writtenMember(inference, base, "__getattr__") !== undefined ||
    (!base.stub && writtenMember(inference, base, "__getattribute__") !== undefined);
  for (const base of mro) {
    if (through === "instance" && (hasHook(base) || BAGS.has(base.qualifiedName))) return "dynamic";
    if (base.made ? !base.made.members : setsComputed(inference, base, name)) return "dynamic";
    if (through === "class" && base.stub?.isNative && base.stub.entry.metaclass && base.stub.module.includes("ctypes"))
      return "dynamic";
    if (mayBeLeftOutOfStub(base, name)) return "incomplete-stub";
  }
  if (
    name === "__weakref__" ||
    name === "__annotations__" ||
    (!addition && mayBeAddedByMetaclass(inference, cls, name))
  )
    return "dynamic";
  return mro.some((base) => mayBeAddedByDecorator(inference, base, name)) ? "decorator" : undefined;
}
