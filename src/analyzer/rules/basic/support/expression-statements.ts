import type { Grade } from "../../../finding.js";
import type { Model } from "../../../inference/model.js";
import type { Value } from "../../../inference/values/values.js";
import type { Expr, Expression, Statement } from "../../../syntax/ast.js";
import { ancestorsOf, blockContains, contains, frameOf } from "../../../syntax/navigate.js";

const ACTIONS = new Set(["Call", "Await", "Yield", "YieldFrom", "NamedExpr"]);

/** Whether the statement works out a value and drops it. Strings and `...` have rules of their own. */
export function dropsValue({ value, parent }: Expr): boolean {
  if (ACTIONS.has(value.kind)) return false;
  if (value.kind === "Constant" && (value.type === "str" || value.type === "Ellipsis")) return false;
  // Alone in a `try`, the expression is there to see whether it raises.
  return !(parent.kind === "Try" && parent.body.length === 1 && parent.body[0] === value.parent);
}

/** Libraries give these an effect: `extract >> load` orders two tasks, and `out << text` writes. */
const OVERLOADED_FOR_EFFECT = new Set([">>", "<<", "|", "&", "@"]);

/**
 * `total == 0` and `count + 1` lack an `=` or an `assert`, and `file.close` its brackets. Other shapes are written for
 * what they do on the way: `[print(x) for x in xs]`, `ready and start()`, `cache[key]`, `order.lazy_total`.
 */
export function gradeOfDropped(statement: Expr, model: Model): Grade {
  const isSlip = (value: Expression): boolean => {
    if (value.kind === "BinOp") return !OVERLOADED_FOR_EFFECT.has(value.op);
    if (value.kind === "Tuple") return value.elts.some(isSlip);
    if (value.kind !== "Name" && value.kind !== "Attribute")
      return ["Compare", "UnaryOp", "JoinedStr"].includes(value.kind);
    const { parent } = statement;
    // A local at the end of a function lacks its `return`.
    if (value.kind === "Name" && parent.kind === "FunctionDef" && parent.body.at(-1) === statement) return true;
    const kind = model.inferOne(value)?.kind;
    return kind === "function" || kind === "method";
  };
  return isSlip(statement.value) && !isMeantToRaise(statement, model) ? "likely" : "advice";
}

/**
 * Whether the statement is there to see what it raises: it stands under `with pytest.raises(TypeError):`, or in a `try`
 * where nothing that could raise follows it.
 */
export function isMeantToRaise(statement: Expr, model: Model): boolean {
  const frame = frameOf(statement);
  return ancestorsOf(statement).some((outer) => {
    if (!contains(frame, outer)) return false;
    if (outer.kind === "With") return outer.items.some(({ context }) => expectsError(context, model));
    if (outer.kind !== "Try" || outer.handlers.length === 0 || !blockContains(outer.body, statement)) return false;
    return outer.body.every((later) => later.index <= statement.index || onlyNotesSuccess(later));
  });
}

/** As `return True`, `is_valid = True` and `assert False` do. */
function onlyNotesSuccess(node: Statement): boolean {
  if (node.kind === "Assert") return node.test.kind === "Constant";
  if (node.kind !== "Return" && node.kind !== "Assign")
    return ["Break", "Continue", "Pass", "Raise"].includes(node.kind);
  return node.value === undefined || node.value.kind === "Constant" || node.value.kind === "Name";
}

/** A manager of a test framework, one that an unseen base class provides, or any that is handed an exception class. */
function expectsError(manager: Expression, model: Model): boolean {
  if (manager.kind !== "Call") return false;
  const { func, args } = manager;
  const names = model.qualifiedNamesOf(func);
  if (names.some((name) => /^(?:_?pytest\.|unittest\.case\.TestCase\.assert)/.test(name))) return true;
  if (names.length === 0 && func.kind === "Attribute" && model.methodOfReceiver(func.value)) return true;
  const isException = (value: Value) => value.kind === "class" && model.isSubclass(value, "builtins.BaseException");
  return args.some((arg) => (arg.kind === "Tuple" ? arg.elts : [arg]).some((it) => model.infer(it).some(isException)));
}
