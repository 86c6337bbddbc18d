import { type DestinationStream, type Logger, pino } from "pino";
import pretty from "pino-pretty";
import { GitHubError } from "../github/api/errors.js";
import type { Settings } from "./settings.js";

export function createLog(
  { logLevel, logFormat }: Pick<Settings, "logLevel" | "logFormat">,
  destination: DestinationStream | undefined = logFormat === "pretty"
    ? pretty({ sync: true, singleLine: true })
    : undefined,
): Logger {
  const formatters = { level: (level: string) => ({ level }) };
  return pino({ level: logLevel, base: null, formatters, serializers: { err: describeError } }, destination);
}

/** Errors of Octokit and Probot carry whole requests and payloads, so only these fields are ever written. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const { name, message, stack } = error;
  return error instanceof GitHubError ? { type: name, message, status: error.status } : { type: name, message, stack };
}
