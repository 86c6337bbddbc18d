// Compiling the analyzer takes V8 longer than a small review takes to run, so the build saves the bytecode.

import { existsSync, readFileSync } from "node:fs";
import { Script } from "node:vm";
import { assetPath, buildId } from "../assets.js";

/** V8 checks its own version and the length of the source, but not the text, the platform or Node's own patches. */
export function bytecodePath(name: string): string {
  return assetPath("bytecode", `${name}-${buildId()}-${process.version}-${process.platform}-${process.arch}.bin`);
}

/** Runs one of the build's CommonJS bundles. Without bytecode for this Node, it is compiled as any module is. */
export function loadBundle(name: string, require: NodeJS.Require): { script: Script; exports: unknown } {
  const filename = assetPath(`${name}.js`);
  const saved = bytecodePath(name);
  // The build makes sure that bundles are ASCII, which is quicker to decode.
  const source = `(function (module, require, __filename, __dirname) {${readFileSync(filename, "latin1")}\n})`;
  const script = new Script(source, { filename, cachedData: existsSync(saved) ? readFileSync(saved) : undefined });
  const module = { exports: {} };
  script.runInThisContext()(module, require, filename, assetPath());
  return { script, exports: module.exports };
}
