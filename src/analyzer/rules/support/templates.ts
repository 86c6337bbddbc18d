// The text of a format template that is joined from parts, translated, or kept in a constant.
import type { Grade } from "../../finding.js";
import type { Expression } from "../../syntax/ast.js";
import { isString } from "../../syntax/shapes.js";
import type { ProjectFacts } from "../define-rule.js";

export interface Template {
  readonly text: string;
  /** A translation may have other fields, and a constant may be replaced from outside. */
  readonly grade: Extract<Grade, "certain" | "likely">;
}

type Reader = Pick<ProjectFacts, "model" | "scopes">;

/** A `%` conversion that still lacks its letter, so that what comes next is its width or precision. */
const OPEN_CONVERSION = /(?<!%)(?:%%)*%(?:\(\w+\))?[-+ #0]*\d*\.?$/;

export function templateOf(node: Expression, reader: Reader): Template | undefined {
  if (isString(node)) return { text: node.value, grade: "certain" };
  const { model, scopes } = reader;
  if (node.kind === "Name") {
    const text = scopes.resolve(node)?.bindings.length === 1 ? model.stringOf(node) : undefined;
    return text === undefined ? undefined : { text, grade: "likely" };
  }
  if (node.kind === "Call") {
    const [message, other] = node.args;
    const inner = message && !other && message.kind !== "Call" && templateOf(message, reader);
    return inner && model.context.isTranslation(node) ? { text: inner.text, grade: "likely" } : undefined;
  }
  if (node.kind !== "JoinedStr" && node.kind !== "BinOp") return undefined;
  const parts = partsOf(node);
  if (!parts) return undefined;
  let template: Template = { text: "", grade: "certain" };
  for (const part of parts) {
    const known = part.kind === "BinOp" ? undefined : templateOf(part, reader);
    // `"%-" + str(width) + "s"`. Anywhere else, a part that we cannot see may bring fields of its own.
    if (!known && !OPEN_CONVERSION.test(template.text)) return undefined;
    const grade = known?.grade === "certain" ? template.grade : "likely";
    template = { text: template.text + (known?.text ?? "1"), grade };
  }
  return OPEN_CONVERSION.test(template.text) && template.grade === "likely" ? undefined : template;
}

function partsOf(node: Expression): readonly Expression[] | undefined {
  if (node.kind === "JoinedStr") return node.isTemplate ? undefined : node.values;
  const parts: Expression[] = [];
  let rest: Expression = node;
  for (; rest.kind === "BinOp" && rest.op === "+"; rest = rest.left) parts.push(rest.right);
  return parts.length > 0 ? [rest, ...parts.reverse()] : undefined;
}
