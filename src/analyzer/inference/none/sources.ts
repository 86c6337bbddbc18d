// Where a `None` comes from, for a call and for an attribute.

import type { Attribute, Call, Expression, FunctionDef, Node, Return } from "../../syntax/ast.js";
import { ownNodes, statementOf } from "../../syntax/navigate.js";
import { dottedName, isNone } from "../../syntax/shapes.js";
import { mroOf } from "../classes/classes.js";
import { typeOfAnnotation } from "../declarations/annotations.js";
import { membersOf } from "../declarations/declared-type.js";
import { infer } from "../expressions.js";
import { assignedExpression, originsOf } from "../flow/origins.js";
import type { Inference } from "../inference.js";
import { receiverStores } from "../members/attribute-stores.js";
import { attributeDeclaration } from "../members/declared-attributes.js";
import { ownMember } from "../members/members.js";
import { classBehind } from "../members/outside-stores.js";
import { assignedValues } from "../names/targets.js";
import { onlyString, onlyValue, qualifiedNameOf } from "../values/value-sets.js";
import { type FunctionValue, isKnown, isNoneValue } from "../values/values.js";

export interface NoneSource {
  /** Completes "may be `None`, since ...". */
  readonly reason: string;
  readonly node: Node;
  /**
   * A weak source is often ruled out by something that no code at hand shows: `self.socket = None` until `connect` has
   * run. It counts only when the code itself, or the change under review, points at it.
   */
  readonly isWeak: boolean;
}

/** These report that they found nothing by returning `None`. Most other optional results of stubs are formalities. */
const MAY_FIND_NOTHING =
  /^(?:re\.(?:Pattern\.)?(?:match|search|fullmatch)|(?:builtins\.dict|_collections_abc\.Mapping|os\._Environ|collections\.\w+)\.get|os\.getenv|shutil\.which|importlib\.util\.find_spec|os\.cpu_count|_?curses\.tigetstr|xml\.etree\.ElementTree\.Element\.(?:find|findtext|get))$/;

export function sourceOfCall(inference: Inference, call: Call): NoneSource | undefined {
  const callee = onlyValue(infer(inference, call.func));
  const fn = callee?.kind === "method" ? callee.fn : callee;
  if (fn?.kind !== "function") return undefined;
  const name = `\`${dottedName(call.func) ?? fn.name}\``;
  if (fn.stub) {
    if (fn.stub.entry.signatures.every(({ returns }) => returns === "none") || surelyFinds(inference, call, fn))
      return undefined;
    return {
      reason: `${name} returns it when it finds nothing`,
      node: call,
      isWeak: !MAY_FIND_NOTHING.test(fn.qualifiedName),
    };
  }
  const { node } = fn;
  if (node?.kind !== "FunctionDef") return undefined;
  const returns = ownNodes(node, "Return").filter(({ value }) => !value || isNone(value));
  const [explicit] = returns.filter((statement) => !isDecidedByArgument(inference, statement, node));
  if (explicit) return { reason: `${name} can return it`, node: explicit, isWeak: isUncovered(explicit) };
  const isDeclared =
    node.returns && membersOf(typeOfAnnotation(inference, node.returns)).some(({ kind }) => kind === "none");
  if (node.returns && isDeclared)
    return {
      reason: `${name} is declared to return it`,
      node: node.returns,
      isWeak: returns.length > 0 || !returnsLookup(inference, node),
    };
  return node.returns ? undefined : { reason: `${name} can return it`, node, isWeak: !returnsLookup(inference, node) };
}

/** `return None  # pragma: no cover` is a formality: its author holds that nothing gets there. */
function isUncovered({ root, line }: Return): boolean {
  return root.tokens.comments.some((comment) => comment.line === line && /pragma:?\s*no\s*cover/i.test(comment.text));
}

/** `{"low": 0, "high": 1}.get(level)` spells out the keys that its callers know. */
function isSpeltOutTable(inference: Inference, { func }: Call): boolean {
  const table = func.kind === "Attribute" ? func.value : undefined;
  if (table?.kind !== "Call") return table?.kind === "Dict";
  return table.args.length === 0 && inference.moduleOf(table).file.scopes.isBuiltin(table.func, "dict");
}

/** `return self.users.get(name)` hands a failed search on to the caller. */
function returnsLookup(inference: Inference, node: FunctionDef): boolean {
  return ownNodes(node, "Return").some(({ value }) => {
    const callee =
      value?.kind === "Call" && value.args.length + value.keywords.length > 0 && !isSpeltOutTable(inference, value)
        ? onlyValue(infer(inference, value.func))
        : undefined;
    return (
      value &&
      callee &&
      MAY_FIND_NOTHING.test(qualifiedNameOf(callee) ?? "") &&
      infer(inference, value).some(isNoneValue)
    );
  });
}

/** `if text is None: return None` gives `None` only to the caller who passes it. */
function isDecidedByArgument(inference: Inference, statement: Return, fn: FunctionDef): boolean {
  const guards = inference.moduleOf(fn).file.flow.guardsAt(statement);
  // Each operand of `isinstance(job, Draft) and job.is_stale` is a guard of its own.
  const [nearest] = guards;
  return guards.some(
    ({ test }) => nearest && statementOf(test) === statementOf(nearest.test) && testsParameter(inference, test),
  );
}

function testsParameter(inference: Inference, test: Expression): boolean {
  const { scopes } = inference.moduleOf(test).file;
  const tested =
    test.kind === "Compare"
      ? test.left
      : test.kind === "Call" && scopes.isBuiltin(test.func, "isinstance")
        ? test.args[0]
        : test;
  const isLookup = test.kind === "Compare" && test.comparisons[0]?.op.endsWith("in");
  return !isLookup && tested?.kind === "Name" && scopes.resolve(tested)?.bindings[0]?.kind === "parameter";
}

/** A pattern such as `\s*` matches any text, and a dict that is written out has the keys that it shows. */
function surelyFinds(inference: Inference, call: Call, fn: FunctionValue): boolean {
  const receivers = call.func.kind === "Attribute" ? infer(inference, call.func.value) : [];
  if (fn.name === "get")
    return receivers.some((it) => it.kind === "dict" && it.entries?.length && call.args[0]?.kind === "Constant");
  if (fn.name !== "match" && fn.name !== "search") return false;
  const maker = fn.owner ? compileCallOf(inference, call.func) : call;
  const pattern = maker?.args[0] && onlyString(infer(inference, maker.args[0]));
  return pattern !== undefined && matchesEmptyText(pattern);
}

function compileCallOf(inference: Inference, method: Expression): Call | undefined {
  const [origin] = method.kind === "Attribute" ? originsOf(inference, method.value) : [];
  const value = typeof origin === "object" ? assignedExpression(origin) : undefined;
  return value?.kind === "Call" ? value : undefined;
}

/** Whether every part of the pattern is optional, judged by taking such parts away from the inside out. */
function matchesEmptyText(pattern: string): boolean {
  let rest = pattern
    .slice(0, MAX_PATTERN_LENGTH)
    .replace(/\\.|\[\^?\]?(?:\\.|[^\]\\])*\]/g, "x")
    .replace(/\(\?(?::|P<\w+>)/g, "(")
    .replace(/^\^|\$$/g, "");
  for (let before = ""; rest !== before; ) {
    before = rest;
    rest = rest.replace(/(?:\([^()]*\)|[^()|*?+])[*?]\??|\(\)\+?/g, "");
  }
  return rest === "";
}

const MAX_PATTERN_LENGTH = 500;

export function sourceOfAttribute(inference: Inference, node: Attribute): NoneSource | undefined {
  for (const owner of infer(inference, node.value)) {
    const cls = isKnown(owner) ? classBehind(inference, owner) : undefined;
    if (!cls?.node) continue;
    const annotation = attributeDeclaration(inference, cls, node.attr)?.annotation;
    if (annotation) return { reason: `\`${node.attr}\` is declared as optional`, node: annotation, isWeak: true };
    const targets = mroOf(inference, cls).flatMap((base) =>
      base.node
        ? [
            ...(ownMember(inference, base, node.attr)?.bindings.map((it) => it.node) ?? []),
            ...(receiverStores(inference, base.node).get(node.attr) ?? []),
          ]
        : [],
    );
    const store = targets.find(({ parent }) => parent.kind === "Assign" && isNone(parent.value));
    if (store) return { reason: `\`${node.attr}\` is set to it`, node: store, isWeak: true };
    const computed = targets.find(
      (target) => target.kind === "Attribute" && assignedValues(inference, target).some(isNoneValue),
    );
    if (computed) return { reason: `\`${node.attr}\` can be set to it`, node: computed, isWeak: true };
  }
  return undefined;
}
