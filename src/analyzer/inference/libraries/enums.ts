import { isSubclass } from "../classes/classes.js";
import { builtinInstance, stubClass } from "../declarations/stubs.js";
import { asClaimed } from "../declarations/type-values.js";
import type { Inference } from "../inference.js";
import { ownMemberNames, writtenMember } from "../members/members.js";
import { onlyString, onlyValue } from "../values/value-sets.js";
import {
  type Arguments,
  type ClassValue,
  type InstanceValue,
  itemOf,
  type Member,
  text,
  UNKNOWN,
  type Values,
} from "../values/values.js";
import { madeClass, membersOfDict } from "./builtins.js";
import type { Library } from "./library.js";
import { fieldNamesOf } from "./named-tuples.js";

export const enums: Library = {
  modules: ["enum"],
  call: (inference, callee, args) => {
    const factory = callee.slice("enum.".length);
    const base = FACTORIES.has(factory) ? stubClass(inference, ["enum", factory]) : undefined;
    return base && enumFromCall(inference, base, args);
  },
  memberValues: enumMemberOf,
  instanceAttribute: enumAttribute,
  // An enum without members makes a new enum when it is called: `Labelled("Tone", "WARM COLD")`.
  instantiate: (inference, cls, args) =>
    cls.node && isSubclass(inference, cls, "enum.Enum") && enumMemberNames(inference, cls).length === 0
      ? (enumFromCall(inference, cls, args) ?? UNKNOWN)
      : undefined,
};

const FACTORIES = new Set(["Enum", "IntEnum", "StrEnum", "Flag", "IntFlag"]);

function enumFromCall(
  inference: Inference,
  base: ClassValue,
  { call, positional, keywords }: Arguments,
): Values | undefined {
  const given = (positional[1] ?? keywords.get("names"))?.values();
  if (!call || !given) return undefined;
  const names = fieldNamesOf(given);
  const members = names ? new Map(names.map((name) => [name, itemOf(UNKNOWN)])) : membersOfDict(given);
  return [madeClass(inference, onlyString(positional[0]?.values()) ?? base.name, { call, bases: [base], members })];
}

function isEnumMember(inference: Inference, { name, owner, bindings }: Member): boolean {
  if (name.startsWith("__") || (name.startsWith("_") && name.endsWith("_"))) return false;
  if (owner.node && !bindings.some(({ kind }) => kind === "assignment" || kind === "import")) return false;
  const stubEntry = owner.stub?.entry.members[name];
  if (owner.stub && (owner.stub.module === "enum" || stubEntry?.kind !== "variable")) return false;
  return isSubclass(inference, owner, "enum.Enum");
}

/** The instance that an enum makes of an assignment in its body. */
function enumMemberOf(inference: Inference, member: Member): Values | undefined {
  if (!isEnumMember(inference, member)) return undefined;
  const kind = onlyValue(member.values())?.kind;
  if (kind === "function" || kind === "property") return undefined;
  return [
    {
      kind: "instance",
      cls: member.owner,
      origin: "exact",
      enumMember: { name: member.name, value: { node: undefined, values: member.values } },
    },
  ];
}

export function enumMemberNames(inference: Inference, cls: ClassValue): string[] {
  return ownMemberNames(inference, cls).filter((name) => {
    const member = writtenMember(inference, cls, name);
    return member && enumMemberOf(inference, member);
  });
}

function enumAttribute(
  inference: Inference,
  { cls, enumMember, claim }: InstanceValue,
  name: string,
): Values | undefined {
  if (
    (name !== "name" && name !== "value") ||
    !isSubclass(inference, cls, "enum.Enum") ||
    writtenMember(inference, cls, name)
  )
    return undefined;
  if (name === "name" && claim) return asClaimed(inference, [builtinInstance(inference, "str")], claim);
  if (name === "name") return [enumMember ? text(enumMember.name) : builtinInstance(inference, "str")];
  const values = enumMember?.value.values();
  const isComputed =
    writtenMember(inference, cls, "__new__") ||
    values?.some((value) => value.kind === "instance" && value.cls.qualifiedName === "enum.auto");
  return !values || isComputed ? UNKNOWN : values;
}
