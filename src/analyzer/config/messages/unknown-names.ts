import type { Options } from "../options.js";
import { messagesNamed, normalName } from "./catalogue.js";
import { extensionWith, isDroppedMessage } from "./foreign.js";
import { OWN_CHECKER } from "./own-messages.js";

export interface NameProblem {
  readonly symbol: "unknown-option-value" | "useless-option-value";
  /** A sentence for the user. */
  readonly message: string;
}

/** A plugin from outside Pylint can define any message or option. */
export function loadsOwnPlugins(options: Options): boolean {
  return options["load-plugins"].some((plugin) => !plugin.startsWith("pylint.extensions."));
}

/** What is wrong with a name after `enable` or `disable`, if anything. */
export function problemWithName(written: string, options: Options): NameProblem | undefined {
  const name = normalName(written);
  if (messagesNamed(name).length > 0 || name === OWN_CHECKER || /^rp\d{4}$|^metrics$/.test(name)) return undefined;
  if (isDroppedMessage(name)) {
    return { symbol: "useless-option-value", message: `Pylint has dropped \`${written}\`: remove it` };
  }
  const extension = extensionWith(name);
  if (extension === undefined) {
    if (loadsOwnPlugins(options)) return undefined;
    return { symbol: "unknown-option-value", message: `No message is called \`${written}\`: correct or remove it` };
  }
  if (options["enable-all-extensions"] || options["load-plugins"].includes(extension)) return undefined;
  return {
    // This one used to be on by default, so old configurations name it for good reason.
    symbol: /^(no-self-use|r0201)$/.test(name) ? "useless-option-value" : "unknown-option-value",
    message: `\`${written}\` belongs to \`${extension}\`, which is not in \`load-plugins\`: remove it`,
  };
}
