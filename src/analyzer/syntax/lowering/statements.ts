// Lowers simple statements.
import type { Alias, BinaryOperator, Expression, Statement } from "../ast.js";
import type { Cst } from "../grammar/subtrees.js";
import { lowerBareItems, lowerList, lowerMaybeStarred, lowerValue } from "./elements.js";
import { lowerExpression } from "./expressions.js";
import type { Line } from "./line.js";
import { make, trimmed } from "./nodes.js";
import { lowerTypeParameters } from "./parameters.js";
import { asSingleTarget, asTarget } from "./targets.js";

export function lowerSimpleStatement(line: Line, cst: Cst): Statement {
  const start = line.outerStart(cst);
  const end = line.end(cst);
  const [first, second, third] = cst.children;
  switch (cst.type) {
    case "expression_statement":
      return lowerExpressionStatement(line, cst, start, end);
    case "return_statement":
      return make("Return", start, end, { value: first && lowerList(line, first) });
    case "import_from_statement":
    case "import_statement":
      return lowerImport(line, cst, start, end);
    case "raise_statement": {
      if (first && line.wordBefore(first) === "from")
        throw line.refuse(first, "`raise` needs an exception before `from`");
      if (first?.type === "expression_list") throw line.unexpectedAfter(line.child(first, 0));
      const exc = first && lowerExpression(line, first);
      return make("Raise", start, end, { exc, cause: second && lowerExpression(line, second) });
    }
    case "assert_statement": {
      if (second && third) throw line.unexpectedAfter(second);
      const test = lowerExpression(line, line.child(cst, 0));
      return make("Assert", start, end, { test, msg: second && lowerExpression(line, second) });
    }
    case "pass_statement":
      return make("Pass", start, end, {});
    case "break_statement":
      return make("Break", start, end, {});
    case "continue_statement":
      return make("Continue", start, end, {});
    case "delete_statement": {
      const items = first?.type === "expression_list" ? first.children : cst.children;
      return make("Delete", start, end, { targets: items.map((item) => asTarget(lowerList(line, item), "del")) });
    }
    case "global_statement":
    case "nonlocal_statement": {
      const names = cst.children.map((name) => line.identifier(name));
      return make(cst.type === "global_statement" ? "Global" : "Nonlocal", start, end, { names });
    }
    case "type_alias_statement": {
      const left = line.child(cst, 0);
      const isGeneric = left.type === "generic_type";
      const name = line.storedName(isGeneric ? line.child(left, 0) : left);
      const typeParams = lowerTypeParameters(line, isGeneric ? line.child(left, 1) : undefined);
      return make("TypeAlias", start, end, { name, typeParams, value: lowerExpression(line, line.child(cst, 1)) });
    }
    default:
      throw line.unexpected(cst);
  }
}

function lowerExpressionStatement(line: Line, cst: Cst, start: number, end: number): Statement {
  const content = line.child(cst, 0);
  if (content.type === "yield") return make("Expr", start, end, { value: lowerValue(line, content) });
  if (content.type !== "assignment" && content.type !== "augmented_assignment") {
    return make("Expr", start, end, { value: lowerBareItems(line, cst.children, lowerMaybeStarred) });
  }

  const left = line.child(content, 0);
  const operator = line.wordAfter(left);
  if (operator === "=") {
    const targets: Expression[] = [];
    let rest = content;
    for (; rest.type === "assignment"; rest = line.child(rest, 1)) {
      const target = line.child(rest, 0);
      if (line.wordAfter(target) !== "=") throw line.unexpectedAfter(target);
      targets.push(asTarget(lowerList(line, target), "store"));
    }
    return make("Assign", start, end, { targets: trimmed(targets), value: lowerValue(line, rest) });
  }

  const target = asSingleTarget(lowerList(line, left));
  if (operator !== ":") {
    const op = operator.slice(0, -1) as BinaryOperator;
    return make("AugAssign", start, end, { target, op, value: lowerValue(line, line.child(content, 1)) });
  }
  const annotation = lowerExpression(line, line.child(content, 1));
  const value = content.children[2];
  return make("AnnAssign", start, end, { target, annotation, value: value && lowerValue(line, value) });
}

function lowerImport(line: Line, cst: Cst, start: number, end: number): Statement {
  const { tokens } = line;
  const isLazy = line.word(cst) === "<name>";
  if (tokens.word(line.last(cst)) === ",")
    throw line.refuse(cst, "A trailing comma needs parentheses around the names");
  if (cst.type === "import_statement") {
    return make("Import", start, end, { isLazy, names: cst.children.map((item) => lowerAlias(line, item, true)) });
  }

  const origin = line.child(cst, 0);
  let level = 0;
  let first = line.first(origin);
  for (; tokens.word(first) === "." || tokens.word(first) === "..."; first++) level += tokens.word(first).length;
  const module = dottedName(line, first, line.last(origin));
  const names = cst.children.slice(1).map((item) => lowerAlias(line, item, false));
  return make("ImportFrom", start, end, { isLazy, module, level, names });
}

function lowerAlias(line: Line, cst: Cst, mayBeDotted: boolean): Alias {
  const isAliased = cst.type === "aliased_import";
  const path = isAliased ? line.child(cst, 0) : cst;
  let name = "*";
  if (mayBeDotted) name = dottedName(line, line.first(path), line.last(path));
  else if (cst.type !== "wildcard_import") name = line.identifier(path);
  const asname = isAliased ? line.identifier(line.child(cst, 1)) : undefined;
  return make("Alias", line.start(cst), line.end(cst), { name, asname });
}

function dottedName(line: Line, first: number, last: number): string {
  let name = "";
  for (let index = first; index <= last; index++) name += line.identifierAt(index);
  return name;
}
