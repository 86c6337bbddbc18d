// Rewriting a ready-made log message as a `%` template with arguments.
import type { Edit } from "../../../finding.js";
import type { BinOp, Call, Expression, JoinedStr } from "../../../syntax/ast.js";
import { textOf } from "../../../syntax/navigate.js";
import { dottedName, hasUnpacking, isString } from "../../../syntax/shapes.js";
import { withParentheses } from "../../support/edits.js";
import { operandText, rewrite } from "../../support/expression-edits.js";
import type { LogCall } from "./log-calls.js";

function withArguments(log: LogCall, template: string | undefined, values: readonly Expression[]): Edit[] | undefined {
  if (template === undefined || values.length === 0 || log.values.length > 0 || log.style !== "old") return undefined;
  return rewrite(
    log.message,
    withParentheses(log.message),
    [template, ...values.map((it) => operandText(it))].join(", "),
  );
}

export function lazyPercent(log: LogCall, { left, right }: BinOp): Edit[] | undefined {
  return withArguments(log, isString(left) ? textOf(left) : undefined, right.kind === "Tuple" ? right.elts : [right]);
}

export function lazyFormatCall(log: LogCall, template: Expression, call: Call): Edit[] | undefined {
  if (!isString(template) || call.keywords.length > 0 || hasUnpacking(call)) return undefined;
  return withArguments(
    log,
    asPercentTemplate(
      template,
      call.args.map(() => ""),
    ),
    call.args,
  );
}

export function lazyFString(log: LogCall, node: JoinedStr): Edit[] | undefined {
  const values = node.values.flatMap((part) => (part.kind === "FormattedValue" ? [part.value] : []));
  return withArguments(log, asPercentTemplate(node, values.map(dottedName)), values);
}

/** For a single literal whose fields hold just `contents`, in that order, and perhaps a conversion. */
function asPercentTemplate(literal: Expression, contents: readonly (string | undefined)[]): string | undefined {
  const { tokens } = literal.root;
  const text = textOf(literal).replace(/^(r?)f/i, "$1");
  // An escape can spell a brace or a percent sign, which the source text does not show.
  if (tokens.end(tokens.indexAt(literal.start)) !== literal.end || /\\[NxuU0-7]/.test(text)) return undefined;
  let next = 0;
  let isPlain = true;
  const template = text.replace(
    /%|\{\{|\}\}|\{([\w.]*)(?:!([rsa]))?\}|[{}]/g,
    (match, content?: string, conversion = "s") => {
      if (match === "%") return "%%";
      if (match === "{{" || match === "}}") return match.charAt(0);
      isPlain &&= content !== undefined && content === contents[next++];
      return `%${conversion}`;
    },
  );
  return isPlain && next === contents.length ? template : undefined;
}
