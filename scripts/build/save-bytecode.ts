// Runs a command, then saves the bytecode of every function that it called.
//   save-bytecode COMMAND [ARGUMENTS]
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import v8 from "node:v8";
import { assetPath } from "../../src/assets.js";
import { bytecodePath, loadBundle } from "../../src/cli/load-bundle.js";

// The bytecode is loaded before a command sets its flags, and only fits the flags that it was saved under.
v8.setFlagsFromString = () => {};

const [name = "", ...args] = process.argv.slice(2);
const { script, exports } = loadBundle(name, createRequire(assetPath("hunklint.js")));
const command = exports as { run(args: string[]): Promise<number> };
// The second run takes the ways of a warm cache.
command
  .run(args)
  .then(() => command.run(args))
  .then(() => writeFileSync(bytecodePath(name), script.createCachedData()));
