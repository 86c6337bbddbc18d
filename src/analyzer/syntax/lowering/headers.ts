// Lowers the headers of compound statements. Each node is made with its blocks still to be filled in.
import type {
  ClassDef,
  ExceptHandler,
  Expression,
  For,
  FunctionDef,
  MatchCase,
  Statement,
  With,
  WithItem,
} from "../ast.js";
import type { Cst } from "../grammar/subtrees.js";
import { lowerArguments } from "./calls.js";
import { bareTuple, lowerBareItems, lowerElement, lowerList, lowerMaybeStarred, lowerNamed } from "./elements.js";
import { lowerExpression } from "./expressions.js";
import type { Line } from "./line.js";
import { type Mutable, make } from "./nodes.js";
import { lowerParameters, lowerTypeParameters } from "./parameters.js";
import { lowerCasePatterns } from "./patterns.js";
import { asTarget } from "./targets.js";

/** One clause of a compound statement. */
export interface Clause {
  readonly line: Line;
  readonly cst: Cst;
  readonly start: number;
  /** What stands before the colon. */
  readonly header: readonly Cst[];
  /** The statements after the colon, on the same line. */
  readonly inline: readonly Cst[];
}

export const NO_STATEMENTS: readonly Statement[] = Object.freeze([]);

export function clauseOf(line: Line, cst: Cst): Clause {
  const start = line.tokens.start(line.from);
  const firstStatement = cst.children.findIndex(({ type }) => type.endsWith("_statement"));
  if (firstStatement < 0) return { line, cst, start, header: cst.children, inline: [] };
  return {
    line,
    cst,
    start,
    header: cst.children.slice(0, firstStatement),
    inline: cst.children.slice(firstStatement),
  };
}

export function lowerDefinition(clause: Clause, decorators: readonly Expression[]): Mutable<FunctionDef | ClassDef> {
  const { line, cst, start, header } = clause;
  const nameCst = line.child(cst, 0);
  const name = line.identifier(nameCst);
  const nameSpan = { start: line.start(nameCst), end: line.end(nameCst) };
  const isGeneric = header[1]?.type === "type_parameter";
  const typeParams = lowerTypeParameters(line, isGeneric ? header[1] : undefined);
  const listIndex = isGeneric ? 2 : 1;
  const body = NO_STATEMENTS;

  if (cst.type === "class_definition") {
    const list = header[listIndex];
    const { args: bases, keywords } = list ? lowerArguments(line, list) : { args: [], keywords: [] };
    return make("ClassDef", start, start, { name, nameSpan, decorators, typeParams, body, bases, keywords });
  }
  const isAsync = line.word(cst) === "async";
  const parameters = lowerParameters(line, line.child(cst, listIndex));
  const returnType = header[listIndex + 1];
  const returns = returnType && lowerExpression(line, returnType);
  const fields = { name, nameSpan, decorators, typeParams, body, isAsync, parameters, returns };
  return make("FunctionDef", start, start, fields);
}

export function lowerTest({ line, cst }: Clause): Expression {
  return lowerNamed(line, line.child(cst, 0));
}

export function lowerFor({ line, cst, start }: Clause): Mutable<For> {
  const isAsync = line.word(cst) === "async";
  const target = asTarget(lowerList(line, line.child(cst, 0)), "store");
  const iter = lowerList(line, line.child(cst, 1));
  return make("For", start, start, { isAsync, target, iter, body: NO_STATEMENTS, orelse: NO_STATEMENTS });
}

export function lowerWith({ line, cst, start, header }: Clause): Mutable<With> {
  // The outline has a made-up first item, and a comma for each `as`.
  const first = line.child(cst, 1);
  const last = header.at(-1) ?? first;
  if (line.wordAfter(last) !== ":") throw line.unexpectedAfter(last);
  const parts = first === last && holdsItems(line, first) ? first.children : header.slice(1);

  const items: WithItem[] = [];
  for (const [index, part] of parts.entries()) {
    const next = parts[index + 1];
    const isAliased = line.wordAfter(part) === "as";
    if (isAliased && (!next || line.wordBefore(part) === "as")) throw line.unexpectedAfter(part);
    if (line.wordBefore(part) === "as") continue;
    const context = lowerExpression(line, part);
    const targetCst = isAliased ? next : undefined;
    const target = targetCst && asTarget(lowerMaybeStarred(line, targetCst), "store");
    items.push(make("WithItem", line.start(part), line.end(targetCst ?? part), { context, target }));
  }
  return make("With", start, start, { isAsync: line.word(cst) === "async", items, body: NO_STATEMENTS });
}

/** Whether the parentheses around all of a `with` header belong to the statement, and not to an expression. */
function holdsItems(line: Line, cst: Cst): boolean {
  if (cst.type !== "tuple" || cst.children.length === 0) return false;
  if (cst.children.some((item) => line.wordAfter(item) === "as")) return true;
  return cst.children.every((item) => item.type !== "yield" && line.outerStart(item) === line.start(item));
}

export function lowerHandler({ line, start, header }: Clause): Mutable<ExceptHandler> {
  const [first, second] = header;
  const last = header.at(-1);
  if (!first || !last) return make("ExceptHandler", start, start, { type: undefined, name: undefined, body: [] });

  const isNamed = header.some((part) => line.wordAfter(part) === "as");
  if (isNamed && header.length > 2) throw line.refuse(first, "Several exception types need parentheses before `as`");
  // Python 3.14 takes `except A, B:` for a tuple.
  const type =
    second && !isNamed
      ? bareTuple(
          line.start(first),
          line.end(last),
          header.map((part) => lowerExpression(line, part)),
        )
      : lowerExpression(line, first);
  return make("ExceptHandler", start, start, { type, name: isNamed ? line.storedName(last) : undefined, body: [] });
}

export function lowerSubject({ line, cst, header }: Clause): Expression {
  const subject = lowerBareItems(line, header, lowerElement);
  if (subject.kind === "Starred") throw line.refuse(line.child(cst, 0), "A `*` cannot unpack here");
  return subject;
}

export function lowerCase({ line, cst, start, header }: Clause): Mutable<MatchCase> {
  const condition = header.find(({ type }) => type === "if_clause");
  const pattern = lowerCasePatterns(line, line.child(cst, 0), condition ? header.slice(0, -1) : header);
  const guard = condition && lowerNamed(line, line.child(condition, 0));
  return make("MatchCase", start, start, { pattern, guard, body: NO_STATEMENTS });
}
