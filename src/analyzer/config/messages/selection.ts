import { itemsOf, type RawValue } from "../option-types.js";
import type { Options } from "../options.js";
import { isLoaded } from "../plugins/plugins.js";
import { appliesTo, isOwnMessage, MESSAGES, type MessageInfo, messagesNamed, normalName } from "./catalogue.js";

/** One name after `enable` or `disable`. */
export interface Switch {
  readonly name: string;
  readonly isOn: boolean;
}

export function switchesOf(value: RawValue, isOn: boolean): Switch[] {
  return itemsOf(value).flatMap((item) => item.split(/\s+/).map((name) => ({ name, isOn })));
}

/** Within one source, `all` counts first wherever it stands, so that it cannot undo the exceptions beside it. */
export function withAllFirst(switches: readonly Switch[]): Switch[] {
  const isAll = ({ name }: Switch) => normalName(name) === "all";
  return [...switches.filter(isAll), ...switches.filter((other) => !isAll(other))];
}

/** Whether the extensions, the Python version and the confidence levels leave room for a message. No pragma changes that. */
export function isPossible(message: MessageInfo, options: Options): boolean {
  if (message.extension && !isLoaded(message.extension, options)) return false;
  return appliesTo(message, options["py-version"]) && options.confidence.includes(message.confidence);
}

/** The symbols that are on after the switches, in order, have been applied to Pylint's defaults. */
export function selectMessages(switches: readonly Switch[], options: Options): ReadonlySet<string> {
  const enabled = new Set(MESSAGES.filter((message) => !message.isOff && !isOwnMessage(message)));
  for (const { name, isOn } of switches) {
    // `disable=all` leaves the messages that say a file or an option could not be read.
    const sparesMain = normalName(name) === "all";
    for (const message of messagesNamed(name)) {
      if (isOn) enabled.add(message);
      else if (!sparesMain || message.checker !== "main" || message.isOff) enabled.delete(message);
    }
  }
  // In `fail-on`, a message that is named is switched on; a category is not.
  for (const name of options["fail-on"]) {
    if (name.length > 1) for (const message of messagesNamed(name)) enabled.add(message);
  }
  const isWanted = (message: MessageInfo) => !options["errors-only"] || /^[EF]/.test(message.id);
  return new Set(
    [...enabled].filter((message) => isWanted(message) && isPossible(message, options)).map(({ symbol }) => symbol),
  );
}
