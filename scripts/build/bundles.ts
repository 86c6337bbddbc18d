import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { assetPath, packageRoot } from "../../src/assets.js";

const manifest: { dependencies: Record<string, string> } = JSON.parse(
  readFileSync(join(packageRoot, "package.json"), "utf8"),
);

const SHARED = {
  absWorkingDir: packageRoot,
  outdir: "dist",
  bundle: true,
  // What package.json lists under `dependencies` is installed beside hunklint. Any other library is bundled.
  external: Object.keys(manifest.dependencies),
  platform: "node",
  target: "node20",
  logLevel: "warning",
  metafile: true,
  write: false,
} as const satisfies BuildOptions;

/** Node starts CommonJS sooner than ES modules, and only a script's bytecode can be saved. */
const COMMON_JS = {
  ...SHARED,
  format: "cjs",
  // `createRequire` takes a path as well as a URL.
  define: { "import.meta.dirname": "__dirname", "import.meta.url": "__filename" },
  // Its ES module cannot be bundled as CommonJS.
  alias: { "web-tree-sitter": "./node_modules/web-tree-sitter/web-tree-sitter.cjs" },
} as const satisfies BuildOptions;

/** Leaves each command out of the entry point, which then loads only the bundle of the one that is run. */
const commandsOnDemand: Plugin = {
  name: "commands-on-demand",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\.\/app\/commands\.js$/ }, () => ({ path: "./app.mjs", external: true }));
    onResolve({ filter: /^\.\/\w+\/command\.js$/ }, ({ path }) => ({ path: path.split("/")[1], namespace: "command" }));
    onLoad({ filter: /./, namespace: "command" }, ({ path }) => ({
      contents: `import { loadBundle } from "./load-bundle.js";
        export const { run } = loadBundle(${JSON.stringify(path)}, require).exports;`,
      resolveDir: join(packageRoot, "src/cli"),
    }));
  },
};

/** Answers with the paths of all the files that went into the bundles. */
export async function writeBundles(): Promise<string[]> {
  const results = await Promise.all([
    build({ ...COMMON_JS, entryPoints: { hunklint: "src/cli/main.ts" }, plugins: [commandsOnDemand] }),
    build({
      ...COMMON_JS,
      entryPoints: {
        check: "src/cli/check/command.ts",
        clean: "src/cli/clean/command.ts",
        explain: "src/cli/explain/command.ts",
        review: "src/cli/review/command.ts",
        "check-worker": "src/cli/check/worker.ts",
        "analysis-thread": "src/jobs/analysis/thread.ts",
      },
      // Less to read at each start, and constants are written in where they are used. Names stay, for stack traces.
      minifyWhitespace: true,
      minifySyntax: true,
      lineLimit: 400,
      // A script that comes from saved bytecode cannot use `import()`.
      supported: { "dynamic-import": false },
      banner: { js: '"use strict";' },
    }),
    // Probot and Octokit exist only as ES modules.
    build({
      ...SHARED,
      entryPoints: { app: "src/cli/app/commands.ts" },
      format: "esm",
      splitting: true,
      chunkNames: "app-[name]-[hash]",
      outExtension: { ".js": ".mjs" },
      banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
    }),
  ]);

  for (const name of readdirSync(assetPath()).filter((file) => /\.m?js$|^bytecode$/.test(file))) {
    rmSync(assetPath(name), { recursive: true });
  }
  writeFileSync(assetPath("package.json"), `${JSON.stringify({ type: "commonjs" })}\n`);
  for (const { path, text } of results.flatMap(({ outputFiles }) => outputFiles)) {
    writeFileSync(path, asAscii(text), { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}

/** esbuild escapes strings, but neither comments nor regular expressions. */
function asAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
