import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { indexTextOf } from "../../src/analyzer/stdlib/stub-index.js";
import { assetPath, packageRoot } from "../../src/assets.js";

export const TYPESHED = join(packageRoot, "node_modules/pyright/dist/typeshed-fallback");
const COMPILER = join(packageRoot, "scripts/build/stdlib");

/** Compiles typeshed's standard-library stubs into dist/stdlib, unless that is up to date. */
export async function writeStdlibIndex(): Promise<void> {
  const stampPath = assetPath("stdlib", "stamp.txt");
  const stamp = stampOfInputs();
  if (existsSync(stampPath) && readFileSync(stampPath, "utf8") === stamp) return;

  const { compileStubs } = await import("./stdlib/compile.js");
  const modules = await compileStubs(join(TYPESHED, "stdlib"));
  rmSync(assetPath("stdlib"), { recursive: true, force: true });
  mkdirSync(assetPath("stdlib"), { recursive: true });
  for (const [name, module] of modules) writeFileSync(assetPath("stdlib", `${name}.jsonl`), indexTextOf(module));
  writeFileSync(assetPath("stdlib", "modules.txt"), [...modules.keys()].join("\n"));
  copyFileSync(join(TYPESHED, "LICENSE"), assetPath("stdlib", "LICENSE"));
  writeFileSync(stampPath, stamp);
}

function stampOfInputs(): string {
  const hash = createHash("sha256").update(readFileSync(join(TYPESHED, "commit.txt")));
  for (const name of readdirSync(COMPILER).sort()) hash.update(readFileSync(join(COMPILER, name)));
  return hash.update(String(indexTextOf)).digest("hex");
}
