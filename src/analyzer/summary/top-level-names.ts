import { codeOf, splitFile } from "./logical-lines.js";
import { jsonPart } from "./part.js";

const BINDING = /(?:(?:async +)?def +(\w+) *[([]|class +(\w+) *[([:]|(\w+) *(?::[^=(\n#"']+)?=(?!=))/y;
const FROM_IMPORT = /from\s/y;
const DELETION = /\bdel\b/;

/** Names that statements at the top of the module bind, and that nothing deletes. It may have many more. */
export const TOP_LEVEL_NAMES = jsonPart("top-level-names", ({ code }): string[] => {
  const { text, lines } = splitFile(code);
  const names = new Set<string>();
  const deleted: string[] = [];
  let nextDeletion = text.indexOf("del");
  for (const line of lines) {
    if (nextDeletion >= 0 && nextDeletion < line.end) {
      const statement = codeOf(text, line);
      if (DELETION.test(statement)) deleted.push(...(statement.match(/\w+/g) ?? []));
      nextDeletion = text.indexOf("del", line.end);
    }
    if (line.indent > 0) continue;
    BINDING.lastIndex = FROM_IMPORT.lastIndex = line.start;
    const match = BINDING.exec(text);
    if (match) names.add(match[1] ?? match[2] ?? match[3] ?? "");
    else if (FROM_IMPORT.test(text)) for (const name of boundByImport(codeOf(text, line))) names.add(name);
  }
  for (const name of deleted) names.delete(name);
  return [...names];
});

/** `a` and `c` for `from m import (a, b as c)`. */
function boundByImport(statement: string): string[] {
  const [, list = ""] = /\simport\b([^;]*)$/.exec(statement) ?? [];
  return statement.includes(";") ? [] : list.split(",").flatMap((item) => /(\w+)[\s)\\]*$/.exec(item)?.[1] ?? []);
}
