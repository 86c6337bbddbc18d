import { type Command, CommanderError } from "commander";
import { UsageError } from "./usage-error.js";

/** False when the arguments asked for help, which has then been printed. A bad argument throws a `UsageError`. */
export function parseArguments(command: Command, args: readonly string[]): boolean {
  try {
    command
      .exitOverride()
      .configureOutput({ outputError: () => {} })
      .parse(args, { from: "user" });
    return true;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return false;
    throw new UsageError(error.message.replace(/^error: /, ""));
  }
}
