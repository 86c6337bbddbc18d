import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { assetPath } from "../../src/assets.js";
import { percentile } from "../stand-in/session.js";

export type Command = readonly string[];

export interface Clone {
  readonly folder: string;
  readonly ref: string;
}

export interface Settings {
  readonly pylint: Command | undefined;
  readonly prylint: Command | undefined;
  readonly ruff: Command | undefined;
  readonly ty: Command | undefined;
  readonly released: Command | undefined;
  readonly slow: Clone | undefined;
  readonly projects: readonly string[];
  readonly clones: readonly Clone[];
  readonly large: string | undefined;
  /** A folder of wheels, such as `pip download` fills. */
  readonly wheels: string | undefined;
  readonly commits: number;
  readonly runs: number;
  /** An empty folder, which is removed afterwards. */
  readonly scratch: string;
}

/** One line of the report. Without a target, `holds` is left out. */
export interface Result {
  readonly text: string;
  readonly holds?: boolean;
}

export interface Run {
  readonly seconds: number;
  /** Peak resident memory, or NaN where the system does not tell. */
  readonly megabytes: number;
  readonly output: string;
}

export const HUNKLINT: Command = [process.execPath, assetPath("hunklint.js")];
/** All default messages, whatever the project configures, and nothing kept between runs. */
export const PLAIN_FLAGS = ["--rcfile=/dev/null", "--persistent=n"];

const USAGE_ERROR = 32;
const SAMPLE_MILLISECONDS = 20;

/** Throws unless the linter printed something and ended with one of the `accepted` codes. */
export async function measure(
  [program = "", ...args]: Command,
  cwd: string,
  accepted = (code: number) => code < USAGE_ERROR,
  variables: Readonly<Record<string, string>> = {},
): Promise<Run> {
  const began = performance.now();
  const child = spawn(program, args, { cwd, env: { ...process.env, ...variables }, stdio: ["ignore", "pipe", "pipe"] });
  const [output, errors]: [Buffer[], Buffer[]] = [[], []];
  child.stdout.on("data", (chunk) => output.push(chunk));
  child.stderr.on("data", (chunk) => errors.push(chunk));
  let megabytes = Number.NaN;
  const sampler = setInterval(() => (megabytes = peakMegabytes(child.pid) || megabytes), SAMPLE_MILLISECONDS);
  const [code] = await once(child, "close").finally(() => clearInterval(sampler));
  const seconds = (performance.now() - began) / 1000;
  if (code === null || !accepted(code) || output.length === 0) {
    throw new Error(`\`${[program, ...args].join(" ")}\` ended with ${code}: ${Buffer.concat(errors)}`);
  }
  return { seconds, megabytes, output: Buffer.concat(output).toString() };
}

function peakMegabytes(pid: number | undefined): number | undefined {
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024;
  } catch {
    return undefined;
  }
}

/** The median run of a command. */
export async function measureOften(command: Command, cwd: string, runs: number): Promise<Run> {
  const all: Run[] = [];
  while (all.length < runs) all.push(await measure(command, cwd));
  return medianRun(all);
}

/** With the most memory that any of them took. */
export function medianRun(all: readonly Run[]): Run {
  const seconds = median(all.map((run) => run.seconds));
  return { seconds, megabytes: Math.max(...all.map((run) => run.megabytes)), output: all[0]?.output ?? "" };
}

/** The last commits that change Python, the newest first. */
export function lastCommits({ folder, ref }: Clone, count: number): string[] {
  const log = ["rev-list", "--first-parent", "--min-parents=1", `-${count}`, ref, "--", "*.py"];
  return execFileSync("git", log, { cwd: folder, encoding: "utf8" }).split("\n").slice(0, -1);
}

export function median(values: number[]): number {
  return percentile(values, 0.5);
}

export function described({ seconds, megabytes }: Run): string {
  return `${seconds.toFixed(2)} s${Number.isNaN(megabytes) ? "" : `, ${Math.round(megabytes)} MB`}`;
}
