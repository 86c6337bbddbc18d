// npm run compare -- FOLDER [--pylint COMMAND] [--explain SYMBOL]
// Runs an installed Pylint and hunklint on the same files with default settings, and compares by file, line and symbol.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { devNull } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { assetPath } from "../src/assets.js";
import { DiskSnapshot } from "../src/cli/check/disk-snapshot.js";
import { printable } from "../src/cli/output/printable.js";

interface Message {
  readonly path: string;
  readonly line: number;
  readonly symbol: string;
  readonly messageId: string;
  readonly message: string;
}

/** Pylint places these arbitrarily, or they depend on what is installed beside it. */
const UNCOMPARED = ["import-error", "c-extension-no-member", "missing-timeout", "cyclic-import", "duplicate-code"];
const WORST_SHOWN = 20;

function fail(reason: string): never {
  console.error(`compare: ${reason}`);
  process.exit(2);
}

function lint([program = "", ...args]: readonly string[], folder: string): { messages: Message[]; seconds: number } {
  const began = performance.now();
  const { stdout, stderr, error } = spawnSync(program, args, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 30 });
  if (error || !stdout.startsWith("{")) fail(`${program} gave no report: ${error?.message ?? stderr.trim()}`);
  return { messages: JSON.parse(stdout).messages, seconds: (performance.now() - began) / 1000 };
}

const place = ({ path, line, symbol }: Message) => `${path}:${line}: ${symbol}`;
const isError = ({ messageId }: Message) => /^[EF]/.test(messageId);
const percent = (part: number, whole: number) => (whole === 0 ? "n/a" : `${((100 * part) / whole).toFixed(2)}%`);

/** The messages of `all` that `others` has no counterpart of, counting repeats. */
function without(all: readonly Message[], others: readonly Message[]): Message[] {
  const counts = new Map<string, number>();
  for (const other of others) counts.set(place(other), (counts.get(place(other)) ?? 0) + 1);
  return all.filter((message) => {
    const left = counts.get(place(message)) ?? 0;
    counts.set(place(message), left - 1);
    return left <= 0;
  });
}

function printList(title: string, messages: readonly Message[]): void {
  if (messages.length > 0) console.log(`\n${title}`);
  for (const message of messages) console.log(printable(`  ${place(message)}: ${message.message}`));
}

function readArguments() {
  try {
    const options = { pylint: { type: "string", default: "pylint" }, explain: { type: "string" } } as const;
    return parseArgs({ allowPositionals: true, options });
  } catch (error) {
    return fail(String(error));
  }
}

const { values, positionals } = readArguments();
if (positionals.length !== 1) fail("usage: npm run compare -- FOLDER [--pylint COMMAND] [--explain SYMBOL]");
const folder = resolve(process.env.INIT_CWD ?? ".", ...positionals);
if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) fail(`no such folder: ${folder}`);
const files = new DiskSnapshot(folder, [""]).paths().filter((path) => path.endsWith(".py"));
if (files.length === 0) fail(`no Python files in ${folder}`);

const settings = [`--rcfile=${devNull}`, `--disable=${UNCOMPARED}`, "--py-version=3.13", "--persistent=n"];
const shared = [...settings, "--output-format=json2", "--", ...files];
const pylint = lint([...values.pylint.split(" "), ...shared], folder);
const hunklint = lint([process.execPath, assetPath("hunklint.js"), "check", ...shared], folder);

const missing = without(pylint.messages, hunklint.messages);
const extra = without(hunklint.messages, pylint.messages);
const agreed = without(hunklint.messages, extra);
const named = (messages: readonly Message[], name: string | undefined) =>
  messages.filter(({ symbol }) => symbol === name);
const worst = [...new Set([...missing, ...extra].map(({ symbol }) => symbol))]
  .map((symbol) => ({ symbol, missing: named(missing, symbol).length, extra: named(extra, symbol).length }))
  .sort((a, b) => b.missing + b.extra - a.missing - a.extra)
  .slice(0, WORST_SHOWN);

if (worst.length > 0) console.log("Worst messages");
for (const row of worst) {
  console.log(`  ${row.symbol}: ${named(agreed, row.symbol).length} agree, ${row.missing} missing, ${row.extra} extra`);
}
printList("Only Pylint", named(missing, values.explain));
printList("Only hunklint", named(extra, values.explain));
printList("Errors that hunklint raises and Pylint does not", extra.filter(isError));

const outsideErrors = (messages: readonly Message[]) => messages.filter((message) => !isError(message)).length;
console.log(`
${files.length} files; Pylint took ${pylint.seconds.toFixed(1)} s, hunklint ${hunklint.seconds.toFixed(1)} s
precision ${percent(agreed.length, hunklint.messages.length)}, recall ${percent(agreed.length, pylint.messages.length)}, \
recall outside errors ${percent(outsideErrors(agreed), outsideErrors(pylint.messages))}, extra errors ${extra.filter(isError).length}`);
