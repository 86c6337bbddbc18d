import { decodeText } from "../../analyzer/config/files/decode-text.js";
import type { Options } from "../../analyzer/config/options.js";
import type { Finding } from "../../analyzer/finding.js";
import { expandHome } from "./config-sources.js";
import { readIfFile } from "./disk.js";
import type { FileWriter } from "./files.js";

const isMisspelling = ({ symbol }: Finding) => symbol.startsWith("wrong-spelling-in-");

/** Under `spelling-store-unknown-words`, adds the words to the private dictionary, and answers with the other findings. */
export function storeUnknownWords(
  findings: readonly Finding[],
  options: Options,
  write: FileWriter,
): readonly Finding[] {
  const file = expandHome(options["spelling-private-dict-file"]);
  if (!options["spelling-store-unknown-words"] || file === "") return findings;
  const words = new Set(
    findings.filter(isMisspelling).flatMap(({ subject }) => subject.map((word) => word.toLowerCase())),
  );
  if (words.size > 0) {
    const known = decodeText(readIfFile(file) ?? new Uint8Array()).replace(/[^\n]$/, "$&\n");
    write(file, `${known}${[...words].sort().join("\n")}\n`);
  }
  return findings.filter((finding) => !isMisspelling(finding));
}
