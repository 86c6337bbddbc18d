import type { Edit } from "../../finding.js";
import type { Alias } from "../../syntax/ast.js";
import { removeListItem, removeStatement } from "./edits.js";

/** Takes one name out of its import, or the whole statement with its only name. */
export function removeImportedName(alias: Alias): Edit[] | undefined {
  const statement = alias.parent;
  if (statement.kind !== "Import" && statement.kind !== "ImportFrom") return undefined;
  return statement.names.length === 1 ? removeStatement(statement) : removeListItem(alias);
}
