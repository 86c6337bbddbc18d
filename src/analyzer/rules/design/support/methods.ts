import type { Model } from "../../../inference/model.js";
import type { ClassValue } from "../../../inference/values/values.js";

function isMethod(model: Model, cls: ClassValue, name: string): boolean {
  if (!cls.stub) return model.ownMember(cls, name)?.bindings[0]?.kind === "function";
  const entry = cls.stub.entry.members[name];
  // What a class written in C offers as a property is only a field.
  return entry?.kind === "function" && !(cls.stub.isNative && entry.role === "property");
}

/** Those that the class defines itself, properties included. */
export function publicMethodNames(model: Model, cls: ClassValue): string[] {
  return model.ownMemberNames(cls).filter((name) => !name.startsWith("_") && isMethod(model, cls, name));
}

/** Those that the class defines itself to support an operator or protocol. */
export function specialMethodNames(model: Model, cls: ClassValue): string[] {
  return model
    .ownMemberNames(cls)
    .filter((name) => /^__[a-z]{2,}__$/.test(name) && name !== "__init__" && isMethod(model, cls, name));
}
