import type { Configuration } from "../config/configuration.js";
import { MessageStates } from "../config/pragmas/message-states.js";
import { PRAGMA_HINT } from "../config/pragmas/parse-pragmas.js";
import type { SourceFile } from "../project/file-cache.js";
import { jsonPart, type SummaryPart } from "../summary/part.js";
import { digestOf } from "./stored-findings.js";

/** The lines at which a message goes off and on again, in turn. A file is parsed only if it may hold a pragma. */
export function switchingLines(configuration: Configuration, symbol: string): SummaryPart<number[]> {
  const linesIn = (file: SourceFile) => {
    const mayHavePragmas = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length).includes(
      PRAGMA_HINT,
    );
    const tree = mayHavePragmas ? file.parsed.tree : undefined;
    const states = new MessageStates(configuration, tree);
    const lines: number[] = [];
    for (let line = 1; line <= Math.max(1, tree?.source.lineCount ?? 0); line++) {
      if (states.isEnabled(symbol, line) !== (lines.length % 2 === 0)) lines.push(line);
    }
    return lines;
  };
  return jsonPart("pragmas", linesIn, digestOf(`${symbol} ${configuration.origin}`));
}
