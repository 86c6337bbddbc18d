// npm run compare-ast -- [--python COMMAND] PATH...
// Compares our tree of every Python file with CPython's, and the line of each syntax error. Needs Python 3.12 or later,
// since earlier releases misplace the parts of f-strings.
import { spawn } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { loadParser, parseFile } from "../src/analyzer/syntax/parse.js";
import { packageRoot } from "../src/assets.js";
import { firstDifference } from "./compare-ast/difference.js";

type Dump = { readonly tree: unknown } | { readonly refusal: string; readonly line: number | null };

function pythonFiles(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.pyi?$/.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

function compare(path: string, dump: Dump): string | undefined {
  const { tree, problem } = parseFile(readFileSync(path));
  if ("tree" in dump)
    return tree ? firstDifference(tree, dump.tree) : `${problem.line}: only we refuse: ${problem.message}`;
  if (tree) return `${dump.line}: only CPython refuses: ${dump.refusal}`;
  if (dump.line === null || dump.line === problem.line) return undefined;
  return `${dump.line}: CPython says "${dump.refusal}", and we on line ${problem.line} "${problem.message}"`;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { python: { type: "string", default: "python3" } },
});
if (positionals.length === 0) {
  console.error("Usage: npm run compare-ast -- [--python COMMAND] PATH...");
  process.exit(2);
}

const paths = positionals.flatMap(pythonFiles);
await loadParser();
const python = spawn(values.python, [join(packageRoot, "scripts/compare-ast/dump.py")], {
  stdio: ["pipe", "pipe", "inherit"],
});
python.on("error", (error) => {
  console.error(`Cannot run ${values.python}: ${error.message}`);
  process.exit(2);
});

// One file at a time, so that the dumps never pile up in memory.
const dumps = createInterface({ input: python.stdout })[Symbol.asyncIterator]();
let refused = 0;
let different = 0;
for (const path of paths) {
  python.stdin.write(`${JSON.stringify(path)}\n`);
  const { value, done } = await dumps.next();
  if (done) throw new Error(`Python stopped at ${path}`);
  const dump: Dump = JSON.parse(value);
  const difference = compare(path, dump);
  if ("refusal" in dump) refused++;
  if (difference) {
    different++;
    console.log(`${path}:${difference}`);
  }
}
python.stdin.end();
console.log(`${paths.length} files, ${refused} of them refused by CPython: ${different} differ`);
process.exitCode = different > 0 ? 1 : 0;
