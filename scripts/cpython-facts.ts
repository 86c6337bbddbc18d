// npm run cpython-facts -- [--write] PYTHON...
// Asks real interpreters what their standard library holds. Give one for each version from 3.8 on, on Linux. It checks
// the lists of names in src/analyzer/stdlib against them, and the tables in scripts/build/stdlib, which `--write` rewrites.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { packageRoot } from "../src/assets.js";
import { readStubs } from "./build/stdlib/compile.js";
import { TYPESHED } from "./build/stdlib-index.js";
import { faultsInLists, unconfirmedMembers } from "./cpython-facts/lists.js";
import { observe } from "./cpython-facts/observation.js";
import { runtimeNames, sourceFacts } from "./cpython-facts/tables.js";

/** The version that Pylint is run on as the reference, and so the one whose source it reads. */
const REFERENCE_MINOR = 13;

const { values, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: "boolean" } } });
const index = await readStubs(join(TYPESHED, "stdlib"));
const observations = positionals.map((python) => observe(python, [...index.keys()])).sort((a, b) => a.minor - b.minor);
const reference = observations.find(({ minor }) => minor === REFERENCE_MINOR);
if (!reference || observations.some(({ minor }, place) => minor !== 8 + place)) {
  console.error(
    `Usage: npm run cpython-facts -- [--write] PYTHON..., with each version from 3.8 to 3.${REFERENCE_MINOR} or later`,
  );
  process.exit(2);
}

const faults = faultsInLists(index, observations, reference);
for (const [name, lines] of [
  ["runtime-names.txt", runtimeNames(index, observations)],
  ["source-facts.txt", sourceFacts(index, reference)],
] as const) {
  const path = join(packageRoot, "scripts/build/stdlib", name);
  const old = readFileSync(path, "utf8");
  const text = `${/^(?:#.*\n)*/.exec(old)?.[0]}${lines.join("\n")}\n`;
  if (values.write) writeFileSync(path, text);
  else if (text !== old) faults.push(`${name} is not what these interpreters give: pass --write`);
}
console.log(`In unlisted-members.ts, and in none of these interpreters: ${unconfirmedMembers(observations).join(" ")}`);
console.log(
  faults.join("\n") || `All facts hold in Python ${observations.map(({ minor }) => `3.${minor}`).join(", ")}`,
);
process.exitCode = faults.length > 0 ? 1 : 0;
