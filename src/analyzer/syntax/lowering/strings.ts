// Lowers a run of adjacent string tokens.
import type { Constant, Expression, FormattedValue, JoinedStr } from "../ast.js";
import type { Field, StringPart } from "../lexer/strings.js";
import { Refusal } from "../refusal.js";
import { lowerFieldExpression } from "./displays.js";
import { Line } from "./line.js";
import { type StringForm, stringFormAt, stringValue } from "./literals.js";
import { make, makeConstant } from "./nodes.js";

export function lowerStrings(line: Line, first: number, last: number): Constant | JoinedStr {
  const { tokens } = line;
  const start = tokens.start(first);
  const end = tokens.end(last);
  const firstForm = stringFormAt(tokens.source, start);
  if (first === last && firstForm.prefixLength === 0) {
    const written = tokens.source.slice(start + firstForm.quoteLength, end - firstForm.quoteLength);
    return makeConstant(start, end, { type: "str", value: stringValue(written, firstForm, false, start) });
  }
  const joiner = new Joiner(line);
  let isInterpolated = false;

  for (let index = first; index <= last; index++) {
    const from = tokens.start(index);
    const to = tokens.end(index);
    const form = index === first ? firstForm : stringFormAt(tokens.source, from);
    if (form.isBytes !== firstForm.isBytes || form.isTemplate !== firstForm.isTemplate) {
      const other = form.isBytes === firstForm.isBytes ? "t-string" : "bytes literal";
      throw new Refusal(`A ${other} can only be joined to another ${other}`, tokens.start(last + 1));
    }
    const parts = form.prefixLength > 0 ? tokens.parts.get(index) : undefined;
    if (parts) {
      isInterpolated = true;
      joiner.addParts(parts, form, false);
    } else {
      const written = tokens.source.slice(from + form.prefixLength + form.quoteLength, to - form.quoteLength);
      joiner.addText(stringValue(written, form, false, from), from, to);
    }
  }
  if (isInterpolated) return make("JoinedStr", start, end, { isTemplate: firstForm.isTemplate, values: joiner.done() });
  return makeConstant(start, end, { type: firstForm.isBytes ? "bytes" : "str", value: joiner.text });
}

/** What `{x = }` prints before the value: the field as it is written, less its comments. */
function echoOf({ tokens, first, last, start }: Field, end: number): string {
  const between = (from: number, to: number) => tokens.source.slice(from, to).replace(/#.*/g, "");
  let echo = "";
  let at = start + 1;
  for (let index = first + 1; index < last; at = tokens.end(index++)) {
    echo += between(at, tokens.start(index)) + tokens.text(index);
  }
  return (echo + between(at, end)).replace(/\r\n?/g, "\n");
}

/** Merges neighbouring texts into one constant. */
class Joiner {
  text = "";
  private start = -1;
  private end = -1;
  private readonly values: (Constant | FormattedValue)[] = [];

  constructor(private readonly line: Line) {}

  addText(text: string, start: number, end: number): void {
    if (this.start < 0) this.start = start;
    this.end = end;
    this.text += text;
  }

  addParts(parts: readonly StringPart[], form: StringForm, isSpec: boolean): void {
    const { source } = this.line.tokens;
    for (const part of parts) {
      if ("tokens" in part) this.addField(part, form);
      else {
        const text = stringValue(source.slice(part.start, part.end), form, !isSpec, part.start);
        if (text) this.addText(text, part.start, part.end);
      }
    }
  }

  done(): (Constant | FormattedValue)[] {
    if (this.text) this.values.push(makeConstant(this.start, this.end, { type: "str", value: this.text }));
    this.text = "";
    this.start = -1;
    return this.values;
  }

  private addField(field: Field, form: StringForm): void {
    const { start, end, echoEnd, spec } = field;
    if (echoEnd !== undefined) this.addText(echoOf(field, echoEnd), start + 1, echoEnd);
    const value = this.lowerValue(field);
    let formatSpec: JoinedStr | undefined;
    if (spec) {
      const joiner = new Joiner(this.line);
      joiner.addParts(spec.parts, form, true);
      formatSpec = make("JoinedStr", spec.start, spec.end, { isTemplate: false, values: joiner.done() });
    }
    const conversion = field.conversion ?? (echoEnd !== undefined && !spec ? "r" : undefined);
    this.done().push(make("FormattedValue", start, end, { value, conversion, formatSpec }));
  }

  private lowerValue({ tokens, first, last }: Field): Expression {
    const line = new Line(tokens, first, last + 1, "field", this.line.depth);
    const value = lowerFieldExpression(line);
    line.finish();
    return value;
  }
}
