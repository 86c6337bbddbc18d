import { printable } from "./printable.js";

const REDRAW_MILLISECONDS = 100;

/** Follows the `NO_COLOR` and `FORCE_COLOR` conventions. */
export function wantsColour(stream: { readonly isTTY?: boolean } = process.stdout): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY === true && TERM !== "dumb";
}

/** One line on standard error that redraws itself, on a terminal only. A quick run never shows it. */
export class ProgressLine {
  #drawnAt = performance.now();
  #isShown = false;

  constructor(private readonly stream: Pick<NodeJS.WriteStream, "isTTY" | "columns" | "write"> = process.stderr) {}

  show(describe: () => string): void {
    if (!this.stream.isTTY || process.env.TERM === "dumb" || performance.now() - this.#drawnAt < REDRAW_MILLISECONDS)
      return;
    this.#drawnAt = performance.now();
    this.#isShown = true;
    this.stream.write(`\r\x1b[K${printable(describe()).slice(0, (this.stream.columns || 80) - 1)}`);
  }

  clear(): void {
    if (this.#isShown) this.stream.write("\r\x1b[K");
    this.#isShown = false;
  }
}
