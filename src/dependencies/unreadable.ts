/** A package cannot be read. The message completes a sentence that starts with its name, and holds no address. */
export class UnreadableError extends Error {
  constructor(
    reason: string,
    /** Asking again soon would give the same answer. */
    readonly isLasting = false,
  ) {
    super(reason);
  }
}

export const NOT_ON_INDEX = "is not on the index";

const MEGABYTE = 2 ** 20;

export interface WheelLimits {
  readonly downloadBytes: number;
  readonly textBytes: number;
  readonly entries: number;
}

export const WHEEL_LIMITS: WheelLimits = { downloadBytes: 100 * MEGABYTE, textBytes: 200 * MEGABYTE, entries: 50_000 };

export function overLimit(limit: number, unit: "bytes" | "bytes of Python" | "entries"): UnreadableError {
  const amount =
    unit === "entries"
      ? `${limit.toLocaleString("en-US")} entries`
      : `${limit / MEGABYTE} ${unit.replace("bytes", "MB")}`;
  return new UnreadableError(`has a wheel over the limit of ${amount}`, true);
}
