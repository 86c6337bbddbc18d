import type { Edit } from "../../finding.js";
import type { Alias, Import, ImportFrom } from "../../syntax/ast.js";
import { blockOf, endLineOf } from "../../syntax/navigate.js";

/** Takes one name out of its import, or the whole statement with its last. Undefined where a comment would be lost. */
export function removeImportedName(alias: Alias): Edit[] | undefined {
  const statement = alias.parent;
  if (statement.kind !== "Import" && statement.kind !== "ImportFrom") return undefined;
  const edit = statement.names.length === 1 ? withoutStatement(statement) : withoutName(statement.names, alias);
  return edit && !alias.root.source.slice(edit).includes("#") ? [edit] : undefined;
}

function withoutName(names: readonly Alias[], alias: Alias): Edit | undefined {
  const { source } = alias.root;
  const start = source.lineStart(alias.line);
  const end = source.lineStart(endLineOf(alias) + 1);
  const around = source.text.slice(start, alias.start) + source.text.slice(alias.end, end);
  if (/^\s*,\s*(?:#.*\s*)?$/.test(around)) return { start, end, text: "" };
  const index = names.indexOf(alias);
  const [previous, next] = [names[index - 1], names[index + 1]];
  if (next) return { start: alias.start, end: next.start, text: "" };
  return previous && { start: previous.end, end: alias.end, text: "" };
}

function withoutStatement(statement: Import | ImportFrom): Edit | undefined {
  const { source } = statement.root;
  if (statement.parent.kind !== "Module" && blockOf(statement).length === 1) {
    return { start: statement.start, end: statement.end, text: "pass" };
  }
  const start = source.lineStart(statement.line);
  const end = source.lineStart(endLineOf(statement) + 1);
  const around = source.text.slice(start, statement.start) + source.text.slice(statement.end, end);
  return around.trim() === "" ? { start, end, text: "" } : undefined;
}
