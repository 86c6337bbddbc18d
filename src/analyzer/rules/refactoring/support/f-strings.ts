// Turning `"...".format(...)` and `"..." % ...` into an f-string, where that is a plain substitution.
import type { BinOp, Call, Expression } from "../../../syntax/ast.js";
import { textOf } from "../../../syntax/navigate.js";
import { dottedName, hasUnpacking, type StringConstant } from "../../../syntax/shapes.js";

/** The literal's text with an `f`, after `substitute` has rewritten it. Joined literals and `\N{...}` are left alone. */
function asFString(template: StringConstant, substitute: (text: string) => string | undefined): string | undefined {
  const { tokens } = template.root;
  const text = textOf(template).replace(/^u/i, "");
  // An escape can spell a brace or a percent sign, which the source text does not show.
  if (tokens.end(tokens.indexAt(template.start)) !== template.end || /\\[NxuU0-7{}]/.test(text)) return undefined;
  const rewritten = substitute(text);
  return rewritten === undefined ? undefined : `f${rewritten}`;
}

/** Only names and attributes go into fields: anything longer reads worse there, and may clash with the quotes. */
function fieldText(node: Expression | undefined): string | undefined {
  return node && dottedName(node);
}

export interface Inlined {
  readonly text: string;
  /** The argument behind each field, in the order of the fields. */
  readonly fields: readonly Expression[];
}

export function formatCallAsFString(template: StringConstant, call: Call): Inlined | undefined {
  if (hasUnpacking(call)) return undefined;
  const unused = new Set([...call.args, ...call.keywords.map(({ value }) => value)]);
  if (unused.size === 0) return undefined;
  const fields: Expression[] = [];
  const text = asFString(template, (text) => {
    let next = 0;
    let isPlain = true;
    const rewritten = text.replace(
      /\{\{|\}\}|\{(\w*)((?:![rsa])?(?::[^{}\\"'\r\n]*)?)\}|[{}]/g,
      (match, key?: string, rest?: string) => {
        if (match === "{{" || match === "}}") return match;
        const position = key === "" ? next++ : Number(key);
        const value = call.args[position] ?? call.keywords.find(({ name }) => name === key)?.value;
        const field = fieldText(value);
        if (value) {
          unused.delete(value);
          fields.push(value);
        }
        isPlain &&= field !== undefined;
        return `{${field}${rest}}`;
      },
    );
    return isPlain && unused.size === 0 ? rewritten : undefined;
  });
  return text === undefined ? undefined : { text, fields };
}

export function percentAsFString(template: StringConstant, { right }: BinOp): string | undefined {
  const fields = (right.kind === "Tuple" ? right.elts : [right]).map(fieldText);
  if (fields.length === 0 || fields.includes(undefined)) return undefined;
  return asFString(template, (text) => {
    let next = 0;
    let isPlain = true;
    const rewritten = text.replace(/%(%|[sra]|\.\d+[feg])?/g, (_, conversion?: string) => {
      if (conversion === "%") return "%";
      isPlain &&= conversion !== undefined;
      const suffix = conversion === "s" ? "" : `${conversion?.length === 1 ? "!" : ":"}${conversion}`;
      return `{${fields[next++]}${suffix}}`;
    });
    return isPlain && next === fields.length ? rewritten : undefined;
  });
}
