import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { assetPath, packageRoot } from "../src/assets.js";
import { writeExamples } from "./build/examples.js";
import { writeRuleIndex } from "./build/rule-index.js";
import { writeStdlibIndex } from "./build/stdlib-index.js";

mkdirSync(assetPath(), { recursive: true });
copyFileSync(
  join(packageRoot, "node_modules/tree-sitter-python/tree-sitter-python.wasm"),
  assetPath("tree-sitter-python.wasm"),
);
writeRuleIndex();
await writeStdlibIndex();
writeExamples();

rmSync(assetPath("chunks"), { recursive: true, force: true });
await build({
  absWorkingDir: packageRoot,
  entryPoints: {
    hunklint: "src/cli/main.ts",
    "analysis-thread": "src/jobs/analysis/thread.ts",
    "check-worker": "src/cli/check/worker.ts",
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20",
  logLevel: "warning",
});
