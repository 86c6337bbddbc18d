import { normalName } from "./messages/catalogue.js";
import { isDroppedOption } from "./messages/foreign.js";
import { isOptionName, OPTION_TYPES, pluginWithOption } from "./options.js";

const FORMER_NAMES: ReadonlyMap<string, string> = new Map([
  ["disable-msg", "disable"],
  ["enable-msg", "enable"],
  ["disable-msg-cat", "disable"],
  ["enable-msg-cat", "enable"],
  ["disable-checker", "disable"],
  ["enable-checker", "enable"],
  ["disable-report", "disable"],
  ["enable-report", "enable"],
  ["max-branchs", "max-branches"],
  ["black-list", "ignore"],
  ["black-list-re", "ignore-patterns"],
]);

export function isSwitchName(name: string): name is "enable" | "disable" {
  return name === "enable" || name === "disable";
}

/** The options that start so. Those of plugins count last, since a plugin that is not loaded makes nothing ambiguous. */
export function optionsStartingWith(prefix: string): string[] {
  const names = ["enable", "disable", ...Object.keys(OPTION_TYPES)].filter((name) => name.startsWith(prefix));
  const own = names.filter((name) => !pluginWithOption(name));
  return own.length > 0 ? own : names;
}

/** An option's present name, from any spelling that it has had, or from a prefix that only it has. */
export function optionName(written: string): string {
  const name = normalName(written);
  if (isOptionName(name) || isSwitchName(name) || isDroppedOption(name)) return name;
  const [only, second] = optionsStartingWith(name);
  return FORMER_NAMES.get(name) ?? (only !== undefined && second === undefined ? only : name);
}
