import { query } from "../inference.js";
import { writtenMember } from "../members/members.js";
import { onlyString, onlyValue } from "../values/value-sets.js";
import type { ClassValue } from "../values/values.js";

/** The names in the class's own `__slots__`; undefined when it has none, or they are not all known. */
export const slotsOf = query(undefined, (inference, cls: ClassValue): readonly string[] | undefined => {
  const value = cls.node && onlyValue(writtenMember(inference, cls, "__slots__")?.values());
  if (value?.kind === "constant") return value.type === "str" ? [value.value] : undefined;
  const items =
    value?.kind === "sequence"
      ? value.items
      : value?.kind === "dict"
        ? value.entries?.map(({ key }) => key)
        : undefined;
  const names = items?.map((item) => onlyString(item.values()));
  return names?.every((name) => name !== undefined) ? names : undefined;
});
