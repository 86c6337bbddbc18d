import type { OptionType, RawValue } from "../../../analyzer/config/option-types.js";
import {
  isOptionName,
  OPTION_TYPES,
  OPTIONS_BY_CHECKER,
  OPTIONS_BY_PLUGIN,
  type OptionName,
  type Options,
  PythonPattern,
} from "../../../analyzer/config/options.js";

export type PlainValue = RawValue | number | boolean;

const textOf = (value: unknown) => (value instanceof PythonPattern ? value.source : String(value ?? ""));

/** An option's value as a configuration file has it. */
export function plainValue(name: OptionName, options: Options): PlainValue {
  const type: OptionType<unknown> = OPTION_TYPES[name];
  const value: unknown = options[name];
  if (type.write) return type.write(value);
  if (typeof value === "number" || typeof value === "boolean") return value;
  return Array.isArray(value) ? value.map(textOf) : textOf(value);
}

export function flagValue(value: PlainValue): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  return String(value);
}

/** The names of the options, by checker and then by plugin. */
export function optionGroups(): [owner: string, names: OptionName[]][] {
  const groups = Object.entries({ ...OPTIONS_BY_CHECKER, ...OPTIONS_BY_PLUGIN });
  return groups.map(([owner, types]) => [owner, Object.keys(types).filter(isOptionName)]);
}
