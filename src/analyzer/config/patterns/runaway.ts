// JavaScript cannot interrupt a regular expression, except by ending a script that `vm` runs.
import { createContext, Script } from "node:vm";

/** Far above what a sound expression needs on any line, on a machine under load too. */
const MAX_SECONDS = 2;

const OPENING = "The regular expression";

export class RunawayPattern extends Error {
  constructor(source: string, text: string) {
    const excerpt = text.length > 60 ? `${text.slice(0, 60)}...` : text;
    super(
      `${OPENING} \`${source}\` was stopped after ${MAX_SECONDS} s on \`${excerpt}\`: simplify it in the configuration`,
    );
  }
}

/** For the reason of a rule's failure, which is plain text by then. */
export function tellsOfRunaway(reason: string): boolean {
  return reason.includes(`${OPENING} \``);
}

/**
 * The length of text up to which the expression is sure to be quick, so that it needs no watching. The work is
 * exponential where a repeated group has choices, as in `(a+)+` or `(a|aa)*`, and otherwise has a degree for each
 * repetition.
 */
export function safeLengthOf(source: string): number {
  const outline = source.replace(/\\.|\[\^?\]?(?:\\.|[^\]\\])*\]/gs, "a").replaceAll("(?", "(");
  if (/\)[*+{]/.test(outline)) return 8;
  const choices = 2 ** (outline.match(/(?<![*+}])\?|\|/g)?.length ?? 0) > MAX_STEPS;
  const degree = 1 + (outline.match(/[*+{]/g)?.length ?? 0);
  return choices ? 8 : Math.max(8, MAX_STEPS ** (1 / degree));
}

const MAX_STEPS = 1e9;

let watcher: { readonly script: Script; readonly context: { run?: () => unknown } } | undefined;

/** Throws a `RunawayPattern` when `run` takes too long. */
export function watched<Result>(source: string, text: string, run: () => Result): Result {
  watcher ??= { script: new Script("run()"), context: createContext({}) };
  watcher.context.run = run;
  try {
    return watcher.script.runInContext(watcher.context, { timeout: MAX_SECONDS * 1000 });
  } catch (error) {
    const isTimeout = Object(error).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    throw isTimeout ? new RunawayPattern(source, text) : error;
  }
}
