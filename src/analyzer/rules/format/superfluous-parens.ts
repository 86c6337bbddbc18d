import type { Edit } from "../../finding.js";
import type { SourceText } from "../../source/source-text.js";
import type { Tokens } from "../../syntax/tokens.js";
import { defineRule, type ModuleContext } from "../define-rule.js";
import { contentsOf, holdsDirectly } from "./support/parentheses.js";

const OPENERS = new Set("assert del elif except for if in not raise return while with yield = :=".split(" "));
const FOLLOWERS = new Set([":", ")", "]", "}", "in"]);
/** Without their parentheses these would not parse, or would take in what follows. */
const ALWAYS_LOOSE = new Set([":="]);
const LOOSE_IN_OPERAND = new Set(["lambda", ...ALWAYS_LOOSE]);
const LOOSE_BEFORE_IN = new Set(["not", "in", "is", "<", "<=", ">", ">=", "==", "!=", ...LOOSE_IN_OPERAND]);

type Context = ModuleContext<{ keyword: string }>;

function isSingleLiteral(tokens: Tokens, open: number): boolean {
  const kind = tokens.kind(open + 1);
  const isLiteral = kind === "number" || (kind === "string" && !/^r?[ft]/i.test(tokens.text(open + 1)));
  return isLiteral && tokens.partner(open) === open + 2;
}

function unwrap(source: SourceText, tokens: Tokens, open: number): Edit[] {
  const close = tokens.partner(open);
  const space = (neighbour: number) => (/\w/.test(source.text.charAt(neighbour)) ? " " : "");
  return [
    { start: tokens.start(open), end: tokens.start(open + 1), text: space(tokens.start(open) - 1) },
    { start: tokens.end(close - 1), end: tokens.end(close), text: space(tokens.end(close)) },
  ];
}

function checkPair(context: Context, tokens: Tokens, open: number): void {
  const { source, report } = context;
  const keyword = tokens.text(open - 1);
  if (keyword === "not" && tokens.text(open - 2) === "is") return;
  const { isPlain, looksDoubled, elseIndex } = contentsOf(source, tokens, open);
  if (looksDoubled && keyword !== "if" && keyword !== "not" && keyword !== "in") return;
  if (elseIndex !== undefined && tokens.text(elseIndex + 1) === "(") checkPair(context, tokens, elseIndex + 1);
  if (!isPlain || (keyword === "in" && !isSingleLiteral(tokens, open))) return;

  const close = tokens.partner(open);
  const follower = tokens.text(close + 1);
  const gap = source.text.slice(tokens.end(close), tokens.start(close + 1));
  const endsThere = tokens.kind(close + 1) === "newline" || FOLLOWERS.has(follower);
  // Inside brackets, Pylint takes a comment for the end of the expression, and a bare line break for none.
  if (gap.trimStart().startsWith("#") ? !endsThere && follower !== "," : !endsThere || /^[ \t]*[\r\n]/.test(gap))
    return;

  const isOperand = keyword === "not" || keyword === "if";
  const loose = follower === "in" ? LOOSE_BEFORE_IN : isOperand ? LOOSE_IN_OPERAND : ALWAYS_LOOSE;
  if (holdsDirectly(tokens, open, loose)) return;
  // The text of a field can show in the string, as in `{not (a)=}`.
  const fix = tokens === context.tokens ? unwrap(source, tokens, open) : undefined;
  report({ line: source.lineAt(tokens.start(open - 1)) }, { keyword }, { fix });
}

function checkTokens(context: Context, tokens: Tokens, first: number, last: number): void {
  for (let index = first; index <= last; index++) {
    const kind = tokens.kind(index);
    if (kind === "string") {
      for (const field of tokens.fields(index)) checkTokens(context, field.tokens, field.first + 1, field.last - 1);
    } else if (kind === "operator" && tokens.text(index) === "(" && OPENERS.has(tokens.text(index - 1))) {
      checkPair(context, tokens, index);
    }
  }
}

export default defineRule({
  id: "C0325",
  name: "superfluous-parens",
  reach: "module",
  rationale: "Parentheses that group nothing make a keyword look like a call, or a value look like a tuple.",
  message: (args: { keyword: string }) => `The parentheses after \`${args.keyword}\` group nothing: remove them`,
  fixSafety: "safe",
  visit: {
    Module(_, context) {
      checkTokens(context, context.tokens, 0, context.tokens.count - 1);
    },
  },
});
