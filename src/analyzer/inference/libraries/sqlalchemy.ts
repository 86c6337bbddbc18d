// SQLAlchemy, with Flask-SQLAlchemy and SQLModel, which build on it.

import type { ClassDef, Expression, Node } from "../../syntax/ast.js";
import { finalName } from "../../syntax/shapes.js";
import { annotatedValues } from "../declarations/type-values.js";
import { assignedExpression } from "../flow/origins.js";
import type { Inference } from "../inference.js";
import { type Member, UNKNOWN, type Values } from "../values/values.js";
import { decorationTable, OPAQUE, TRANSPARENT } from "./decorations.js";
import type { Library } from "./library.js";
import { definitionOf, derivesFrom, findDecorator, hasPublicName, isPassedTo, lineageOf } from "./public-names.js";
import { importsPackage, writtenIn } from "./written.js";

const PACKAGES = ["sqlalchemy", "flask_sqlalchemy", "sqlmodel"];
const ANY_NAME = /^(?:sqlalchemy|flask_sqlalchemy|sqlmodel)\./;
const DECLARATIVE_BASE =
  /^sqlalchemy\..*(?:DeclarativeBase(?:NoMeta)?|(?:declarative|automap|generate)_base\(\))$|^flask_sqlalchemy\.SQLAlchemy\(\)\.Model$|^sqlmodel\.SQLModel$/;
const HYBRID = /^sqlalchemy\.ext\.hybrid\.hybrid_property/;
const QUERY_METHOD = /^(?:filter|where|having|join|outerjoin|order_by|and_|or_|not_|any|has|case)$/;

export const sqlalchemy: Library = {
  modules: PACKAGES,
  // `func.count()` and `func.anything()` name functions of the database.
  call: (_inference, callee) => (/^sqlalchemy\.(?:\w+\.)*func\./.test(callee) ? UNKNOWN : undefined),
  decoration: decorationTable(
    // `@total.expression` and `@declared_attr` get the class.
    [
      /\.hybrid_(?:property|method)\(\)\.(?:inplace\.)?(?:expression|comparator|update_expression)$/,
      { effect: "replacing", role: "classmethod" },
    ],
    [/\.declared_attr(?:\.\w+)?$/, { effect: "replacing", role: "classmethod" }],
    [HYBRID, { effect: "opaque", role: "property" }],
    [/\.hybrid_method$/, OPAQUE],
    [/\.(?:validates|reconstructor|listens_for|compiles)$/, TRANSPARENT],
  ),
  memberValues,
  supplyOf: (inference, parameter, fn) => {
    const isCallback =
      findDecorator(inference, fn, /sqlalchemy\..*\.(?:validates|listens_for|compiles)$/) ??
      isPassedTo(inference, fn, /sqlalchemy\..*\bevent\.listen$/);
    if (!isCallback) return undefined;
    return parameter.mode === "**" ? "by-name" : "by-position";
  },
  setsUpInstance: (inference, method) =>
    findDecorator(inference, method, /^sqlalchemy\..*reconstructor$/) !== undefined,
  isOwnObject: isQuery,
  isDeclaration: isMapped,
  isPublicMember: (inference, node) =>
    /^_(?:mapping|asdict|fields|tuple|t)$/.test(node.attr) && importsPackage(inference, node, ...PACKAGES),
  overloadsComparison: (inference, operand) => isColumn(inference, operand) || isInQuery(inference, operand.parent),
};

function isMapped(inference: Inference, cls: ClassDef): boolean {
  if (derivesFrom(inference, cls, DECLARATIVE_BASE)) return true;
  return lineageOf(inference, cls).classes.some(
    (it) =>
      writtenIn(inference, it, "__tablename__") ??
      findDecorator(inference, it, /^sqlalchemy\..*(?:as_declarative|mapped)/),
  );
}

/** `name: Mapped[str] = mapped_column()` is a `str` on an instance, and on the class an expression for queries. */
function memberValues(inference: Inference, { bindings }: Member, through: "instance" | "class"): Values | undefined {
  const binding = bindings.at(-1);
  if (!binding) return undefined;
  if (binding.kind === "function")
    return through === "class" && findDecorator(inference, binding.node, HYBRID) ? UNKNOWN : undefined;
  const statement = binding.node.parent;
  const annotation = statement.kind === "AnnAssign" ? statement.annotation : undefined;
  if (
    annotation?.kind === "Subscript" &&
    hasPublicName(inference, annotation.value, /^sqlalchemy\.orm\.(?:\w+\.)?Mapped$/)
  ) {
    const value = assignedExpression(binding);
    // `lazy="dynamic"` and `collection_class` put something else in the place of the declared list.
    const isReplaced =
      value?.kind === "Call" && value.keywords.some(({ name }) => name === "lazy" || name === "collection_class");
    return through === "class" || isReplaced ? UNKNOWN : annotatedValues(inference, annotation.slice);
  }
  return hasPublicName(inference, assignedExpression(binding), /sqlalchemy\..*\(\)$/) ? UNKNOWN : undefined;
}

/** `User.active`, `users.c.active` or `func.max(...)`, but not `user.active`. */
function isColumn(inference: Inference, node: Expression): boolean {
  if (node.kind === "Call") return hasPublicName(inference, node.func, /sql.*\.(?:func\.\w+|column|cast|literal\w*)$/);
  if (node.kind !== "Attribute") return false;
  const owner = definitionOf(inference, node.value);
  if (owner?.kind === "ClassDef") return isMapped(inference, owner) || hasPublicName(inference, node, ANY_NAME);
  if (hasPublicName(inference, node.value, /^sqlalchemy\..*aliased\(\)$/)) return true;
  return /^(?:c|columns)$/.test(finalName(node.value) ?? "") && importsPackage(inference, node, ...PACKAGES);
}

/** `query.filter(model.active == True)`, whatever `model` is. */
function isInQuery(inference: Inference, comparison: Node): boolean {
  let use = comparison.parent;
  while (
    use.kind === "BinOp" ||
    use.kind === "Tuple" ||
    use.kind === "Keyword" ||
    (use.kind === "UnaryOp" && use.op === "~")
  )
    use = use.parent;
  if (use.kind !== "Call") return false;
  if (hasPublicName(inference, use.func, ANY_NAME)) return true;
  return (
    use.func.kind === "Attribute" && QUERY_METHOD.test(use.func.attr) && importsPackage(inference, use, ...PACKAGES)
  );
}

const QUERY_STEP = /^(?:query|filter|filter_by|where|join|outerjoin|order_by|group_by|options|distinct|limit|offset)$/;

/** `session.query(Order).filter(...)`, or a variable that is given such a chain. */
function isQuery(inference: Inference, node: Expression): boolean {
  const isChain = (step: Expression | undefined): boolean => {
    if (step?.kind === "Attribute") return step.attr === "query";
    if (step?.kind !== "Call" || step.func.kind !== "Attribute" || !QUERY_STEP.test(step.func.attr)) return false;
    return (
      step.func.attr === "query" ||
      (step.func.value.kind === "Name" && step.func.attr !== "join") ||
      isChain(step.func.value)
    );
  };
  const bindings = node.kind === "Name" ? inference.moduleOf(node).file.scopes.resolve(node)?.bindings : undefined;
  return isChain(node) || (bindings ?? []).some((binding) => isChain(assignedExpression(binding)));
}
