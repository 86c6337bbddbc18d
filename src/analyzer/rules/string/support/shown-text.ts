// Whether a string goes to a reader as it is written, and not to code that may treat it as a template.
import type { Call, Constant, Expression, JoinedStr, Node } from "../../../syntax/ast.js";
import { descendants, frameOf, textOf } from "../../../syntax/navigate.js";
import { isString } from "../../../syntax/shapes.js";
import type { ProjectFacts } from "../../define-rule.js";

/** Variables that a string is followed through. */
const MAX_HOPS = 2;

export function isShownAsItIs(literal: Constant | JoinedStr, facts: ProjectFacts): boolean {
  // `"/users/{id}"` and `"{name}.txt"` are as often patterns as slips. A sentence, or one half of an f-string, is not.
  const isProse = literal.kind === "JoinedStr" || /\w \S|\S \w/.test(textOf(literal));
  const readsObject = /\{\w+[.[(]/.test(textOf(literal));
  return isShown(literal, isProse || readsObject, facts, 0);
}

function isShown(start: Expression, isTelling: boolean, facts: ProjectFacts, hops: number): boolean {
  let node: Node = start;
  const isPart = ({ parent }: Node) =>
    (parent.kind === "BinOp" && parent.op === "+") || parent.kind === "BoolOp" || parent.kind === "IfExp";
  while (isPart(node)) node = node.parent;
  const { parent } = node;
  switch (parent.kind) {
    case "Assert":
      return parent.msg === node;
    case "FormattedValue":
      return parent.parent.kind === "JoinedStr" && isShown(parent.parent, isTelling, facts, hops);
    case "Keyword":
      return (
        parent.parent.kind === "Call" && parent.parent.parent.kind === "Raise" && !suppliesValues(parent.parent, node)
      );
    case "Call":
      return isMessageOf(parent, node, isTelling, facts);
    case "Return":
      // A function that returns a template has no use for a variable of the field's name.
      return isTelling && readsLocal(start, facts);
    case "Assign":
    case "AnnAssign":
    case "AugAssign": {
      const target = parent.kind === "Assign" ? parent.targets[0] : parent.target;
      const variable = target?.kind === "Name" ? facts.scopes.resolve(target) : undefined;
      if (variable?.scope.kind !== "function" || hops >= MAX_HOPS || parent.value !== node) return false;
      const reads = variable.references.filter(({ index }) => index > parent.last);
      return reads.length > 0 && reads.every((read) => isShown(read, isTelling, facts, hops + 1));
    }
    default:
      return false;
  }
}

function readsLocal(node: Expression, { scopes }: ProjectFacts): boolean {
  if (node.kind === "Name") return true;
  const name = /\{(\w+)/.exec(
    node.kind === "JoinedStr"
      ? node.values
          .filter(isString)
          .map(({ value }) => value)
          .join("")
      : textOf(node),
  )?.[1];
  return name !== undefined && scopes.lookup(name, scopes.scopeOf(node))?.scope.node === frameOf(node);
}

/** What raises, prints, or takes the string for its effect alone. A template would be handed on with values, or kept. */
function isMessageOf(call: Call, message: Node, isTelling: boolean, { model, scopes }: ProjectFacts): boolean {
  if (call.func === message) return false;
  if (scopes.isBuiltin(call.func, "print") || model.refersTo(call.func, "_warnings.warn", "warnings.warn")) return true;
  const statement = call.parent.kind === "Await" ? call.parent.parent : call.parent;
  if (statement.kind !== "Raise" && (statement.kind !== "Expr" || !isTelling)) return false;
  if (suppliesValues(call, message)) return false;
  return !model.valuesOf(call.func).some((value) => {
    const fn = value.kind === "unknown" || value.kind === "external" ? undefined : model.calleeOf(value)?.fn.node;
    return fn !== undefined && descendants(fn, "Attribute").some(({ attr }) => /^v?format(?:_map)?$/.test(attr));
  });
}

/** `log.info("{} of {total}", done, total=total)` fills the fields in itself, and so may `Error("no {key}", key)`. */
function suppliesValues({ args, keywords, parent }: Call, message: Node): boolean {
  const text = textOf(message);
  const isField = (name: string | undefined) => name === undefined || name === "extra" || text.includes(`{${name}`);
  const isMessageFirst = parent.kind === "Raise" || args[0] === message;
  return (
    !isMessageFirst || args.some(({ index }) => index > message.index) || keywords.some(({ name }) => isField(name))
  );
}
