import { setFlagsFromString } from "node:v8";

/**
 * A lint warms up thousands of functions and then ends. By default V8 spends almost as long optimising them as the
 * lint takes, on the very cores that `--jobs` needs. These flags only change when and how far it optimises, and
 * how soon the young heap reaches its full size.
 */
export function tuneCompilerForOneRun(): void {
  // Later versions have other flags, and a cheaper compiler for code that is merely warm.
  if (!process.versions.v8.startsWith("11.3.")) return;
  setFlagsFromString("--no-turbo-inlining");
  setFlagsFromString("--interrupt-budget=600000");
  // Optimising the grammar's lexer takes longer than all of its runs.
  setFlagsFromString("--liftoff-only");
  setFlagsFromString("--semi-space-growth-factor=16");
}
