import { givesValue } from "../../scopes/bindings.js";
import type { Constant, JoinedStr } from "../../syntax/ast.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { isFormatted, isRaw, type Piece, piecesOf } from "../string/support/literal-pieces.js";
import { isShownAsItIs } from "../string/support/shown-text.js";

type Args = { readonly field: string };

/** `{order.total:.2f}`, `{rows[0]!r}`, `{len(rows)}`: its first group is the expression. */
const FIELD = /\{([A-Za-z_]\w*(?:\.\w+|\[[^\]{}]+\]|\([\w., ]*\))*)=?(?:![rsa])?(?::[^{}\s"']{1,12})?\}/g;
/** Braces of shells, LaTeX, `\N{...}`, other template languages, or Python source that is quoted. */
const FOREIGN_FIELD = /(?:[$%#@^_]|\\\w*[A-Za-z]{2}|\\N)\{|\bf\\?["']|\.format\(/;

export default defineRule({
  id: "W6822",
  name: "missing-f-prefix",
  reach: "project",
  rationale: "Without its `f`, a string shows the braces and the name instead of the value.",
  message: ({ field }: Args) => `\`${field}\` is not filled in: put \`f\` before the string`,
  fixSafety: "unsafe",
  visit: {
    Constant(node, context) {
      if (node.type === "str" && node.value.includes("{") && node.parent.kind !== "JoinedStr") check(node, context);
    },
    JoinedStr(node, context) {
      const hasBraces = node.values.some((part) => part.kind === "Constant" && String(part.value).includes("{"));
      if (hasBraces && !node.isTemplate) check(node, context);
    },
  },
});

function check(node: Constant | JoinedStr, context: ProjectContext<Args>): void {
  const plain = piecesOf(node).filter((piece) => !isFormatted(piece) && piece.body.includes("{"));
  const fields = plain.map((piece) => fieldsOf(piece, node, context));
  const field = fields[0]?.[0];
  if (!field || fields.some((found) => found.length === 0) || !isShownAsItIs(node, context)) return;
  const canTakePrefix = plain.every(({ prefix, body }) => prefix === "" && !/\{[^}]*["'\\]/.test(body));
  const fix = canTakePrefix ? plain.map(({ start }) => ({ start, end: start, text: "f" })) : undefined;
  context.report(node, { field }, { fix });
}

/** None unless every brace belongs to a field that would work as it stands, and one of them reads a variable. */
function fieldsOf(piece: Piece, node: Constant | JoinedStr, { scopes }: ProjectContext<Args>): string[] {
  const { body } = piece;
  if (isRaw(piece) || piece.isInField || FOREIGN_FIELD.test(body) || /[{}]/.test(body.replace(FIELD, ""))) return [];
  const scope = scopes.scopeOf(node);
  const fields = [...body.matchAll(FIELD)];
  let readsVariable = false;
  for (const [, expression = ""] of fields) {
    const [root = "", argument] = expression.match(/(?<![\w.'"])[A-Za-z_]\w*/g) ?? [];
    // `len(rows)` is about `rows`.
    const name = argument && expression.startsWith(`${root}(`) ? argument : root;
    const variable = scopes.lookup(name, scope);
    const isInTime = (at: number) => variable?.scope.kind !== "function" || at < node.index;
    const bindings = variable?.bindings.filter((it) => givesValue(it) && isInTime(it.node.index)) ?? [];
    if (bindings.length === 0) return [];
    readsVariable ||=
      name !== expression || bindings.some(({ kind }) => !["function", "class", "import"].includes(kind));
  }
  return readsVariable ? fields.map(([text]) => text) : [];
}
