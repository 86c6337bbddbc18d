import type { Model } from "../../inference/model.js";
import type { Dict, Expression } from "../../syntax/ast.js";
import { finalName } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";

/** Assigned at the top of a module, or declared `Final`. */
function isConstantTable({ parent }: Dict): boolean {
  if (parent.kind !== "Assign" && parent.kind !== "AnnAssign") return false;
  if (parent.parent.kind === "Module") return true;
  if (parent.kind !== "AnnAssign" || parent.target.kind !== "Name") return false;
  const { annotation } = parent;
  return finalName(annotation.kind === "Subscript" ? annotation.value : annotation) === "Final";
}

/** Dicts whose keys are all strings, and that have one in common. */
function shareFieldNames(model: Model, rows: readonly Expression[]): boolean {
  let common: string[] | undefined;
  for (const row of rows) {
    if (row.kind !== "Dict" || row.entries.some(({ key }) => model.stringOf(key) === undefined)) return false;
    const keys = new Set(row.entries.map(({ key }) => model.stringOf(key) ?? ""));
    common = (common ?? [...keys]).filter((key) => keys.has(key));
  }
  return common !== undefined && common.length > 0;
}

/** Lists or tuples of one length. One that holds nothing but dicts is a collection, and no record. */
function shareLength(rows: readonly Expression[]): boolean {
  const lengths = rows.map((row) =>
    (row.kind === "List" || row.kind === "Tuple") && row.elts.some(({ kind }) => kind !== "Dict") ? row.elts.length : 0,
  );
  return lengths.every((length) => length > 0 && length === lengths[0]);
}

export default defineRule({
  id: "R6101",
  name: "consider-using-namedtuple-or-dataclass",
  reach: "project",
  rationale: "Records with the same fields are safer as a class, where a misspelt or missing field is an error.",
  message: () => "The values of this dict are records of one shape: give them a named tuple or a dataclass",
  visit: {
    Dict(node, { model, report }) {
      if (node.entries.length < 2 || !isConstantTable(node)) return;
      const rows = node.entries.map(({ value }) => value);
      if (shareLength(rows) || shareFieldNames(model, rows)) report(node);
    },
  },
});
