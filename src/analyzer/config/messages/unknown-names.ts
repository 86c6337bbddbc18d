import type { Options } from "../options.js";
import { isLoaded, loadsOutsidePlugin } from "../plugins/plugins.js";
import { messagesNamed, normalName } from "./catalogue.js";
import { isDroppedMessage } from "./foreign.js";
import { OWN_CHECKER } from "./own-messages.js";

export interface NameProblem {
  readonly symbol: "unknown-option-value" | "useless-option-value";
  /** A sentence for the user. */
  readonly message: string;
}

/** What is wrong with a name after `enable` or `disable`, if anything. */
export function problemWithName(written: string, options: Options): NameProblem | undefined {
  const name = normalName(written);
  const messages = messagesNamed(name);
  const isAtHand = messages.some(({ extension }) => !extension || isLoaded(extension, options));
  if (isAtHand || name === OWN_CHECKER || /^rp\d{4}$|^metrics$/.test(name)) return undefined;
  if (isDroppedMessage(name)) {
    return { symbol: "useless-option-value", message: `Pylint has dropped \`${written}\`: remove it` };
  }
  if (loadsOutsidePlugin(options)) return undefined;
  const extension = messages[0]?.extension;
  if (extension === undefined) {
    return { symbol: "unknown-option-value", message: `No message is called \`${written}\`: correct or remove it` };
  }
  return {
    // This one used to be on by default, so old configurations name it for good reason.
    symbol: /^(no-self-use|r0201)$/.test(name) ? "useless-option-value" : "unknown-option-value",
    message: `\`${written}\` belongs to \`${extension}\`, which is not in \`load-plugins\`: load that, or remove this`,
  };
}
