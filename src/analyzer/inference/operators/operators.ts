import type { BinaryOperator, BinOp, Compare, CompareOperator, UnaryOp } from "../../syntax/ast.js";
import type { Activation } from "../calls/activation.js";
import { callSpecialMethod } from "../calls/calls.js";
import { builtinInstance } from "../declarations/stubs.js";
import { asClaimed } from "../declarations/type-values.js";
import { infer } from "../expressions.js";
import type { Inference } from "../inference.js";
import { MAX_BUILT_ITEMS, settledItems } from "../values/containers.js";
import { truthOfValue } from "../values/truth.js";
import { distinct, mapKnown, onlyConstant, onlyInteger, orUnknown } from "../values/value-sets.js";
import {
  bool,
  type ConstantValue,
  claimOf,
  integer,
  isDeclared,
  itemOf,
  type KnownValue,
  NO_ARGUMENTS,
  sequence,
  UNKNOWN,
  type Value,
  type Values,
  withPositional,
} from "../values/values.js";

/** The stem of each operator's special methods. */
export const BINARY_METHODS: Readonly<Record<BinaryOperator, string>> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "@": "matmul",
  "/": "truediv",
  "//": "floordiv",
  "%": "mod",
  "**": "pow",
  "<<": "lshift",
  ">>": "rshift",
  "|": "or",
  "^": "xor",
  "&": "and",
};

export const UNARY_METHODS = { "+": "__pos__", "-": "__neg__", "~": "__invert__" } as const;

export const MAX_FOLDED_TEXT = 10_000;
const MAX_OPERAND_PAIRS = 36;
const NUMBER_RANKS = ["bool", "int", "float", "complex"];

/** `str`, `list` and so on, for a value whose type is exactly that builtin. */
export function builtinTypeName(value: KnownValue): string | undefined {
  if (value.kind === "constant" || value.kind === "sequence") return value.type;
  if (value.kind === "dict") return "dict";
  return value.kind === "instance" && value.cls.stub?.module === "builtins" ? value.cls.name : undefined;
}

export function inferBinary(inference: Inference, node: BinOp, activation: Activation | undefined): Values {
  const left = infer(inference, node.left, activation);
  if (left === UNKNOWN) return UNKNOWN;
  if (node.op === "%" && onlyConstant(left)?.type === "str") return [builtinInstance(inference, "str")];
  return binaryResult(inference, left, node.op, infer(inference, node.right, activation), {
    activation,
    isInPlace: false,
  });
}

interface Setting {
  readonly activation: Activation | undefined;
  readonly isInPlace: boolean;
}

export function binaryResult(
  inference: Inference,
  lefts: Values,
  op: BinaryOperator,
  rights: Values,
  setting: Setting,
): Values {
  if (lefts.length * rights.length > MAX_OPERAND_PAIRS) return UNKNOWN;
  return mapKnown(lefts, (left) =>
    mapKnown(rights, (right) => {
      if (builtinTypeName(left) && builtinTypeName(right)) {
        const result = builtinResult(inference, left, op, right);
        if (!result) return UNKNOWN;
        const claim = claimOf(left) ?? claimOf(right);
        if (claim) return asClaimed(inference, [result], claim);
        return [
          result.kind === "instance" && (isDeclared(left) || isDeclared(right))
            ? { ...result, origin: "declared" }
            : result,
        ];
      }
      const claim = claimOf(left) ?? claimOf(right);
      const result = methodResult(inference, left, op, right, setting);
      return claim ? asClaimed(inference, result, claim) : result;
    }),
  );
}

function methodResult(
  inference: Inference,
  left: KnownValue,
  op: BinaryOperator,
  right: KnownValue,
  { activation, isInPlace }: Setting,
): Values {
  if (left.kind === "class" || right.kind === "class") return UNKNOWN;
  const stem = BINARY_METHODS[op];
  const attempt = (receiver: KnownValue, name: string, other: KnownValue) =>
    callSpecialMethod(inference, receiver, name, withPositional(itemOf([other])), activation)?.filter(
      (value) => value.kind !== "constant" || value.type !== "NotImplemented",
    );
  // A builtin declines operands that it does not know, though its stub has the method.
  const direct =
    builtinTypeName(left) && op !== "%"
      ? undefined
      : ((isInPlace ? attempt(left, `__i${stem}__`, right) : undefined) ?? attempt(left, `__${stem}__`, right));
  // A stub's result holds only for the operands that it accepts, and no class in C takes text from the left.
  if (!direct && builtinTypeName(left) === "str" && right.kind === "instance" && right.cls.stub?.isNative)
    return UNKNOWN;
  if (!direct?.length) return attempt(right, `__r${stem}__`, left) ?? UNKNOWN;
  // So may any other class of the standard library, as `timedelta` does with a `date`.
  if (left.kind !== "instance" || !left.cls.stub || right.kind !== "instance" || right.cls === left.cls) return direct;
  if (!right.cls.stub) return orUnknown(direct);
  return builtinTypeName(right) ? direct : distinct([...direct, ...(attempt(right, `__r${stem}__`, left) ?? [])]);
}

function builtinResult(
  inference: Inference,
  left: KnownValue,
  op: BinaryOperator,
  right: KnownValue,
): Value | undefined {
  const [leftType = "", rightType = ""] = [builtinTypeName(left), builtinTypeName(right)];
  const [leftRank, rightRank] = [NUMBER_RANKS.indexOf(leftType), NUMBER_RANKS.indexOf(rightType)];
  if (leftRank >= 0 && rightRank >= 0) {
    const type = NUMBER_RANKS[Math.max(leftRank, rightRank, op === "/" ? 2 : 1)] ?? "int";
    const folded =
      left.kind === "constant" && right.kind === "constant" && type !== "complex"
        ? foldNumbers(Number(left.value), op, Number(right.value))
        : undefined;
    if (folded === undefined) return builtinInstance(inference, type);
    return { kind: "constant", type: type === "int" && Number.isInteger(folded) ? "int" : "float", value: folded };
  }
  if (op === "*" && (leftType === "int" || rightType === "int"))
    return leftType === "int" ? repeated(inference, right, left) : repeated(inference, left, right);
  if (op === "%" && (leftType === "str" || leftType === "bytes")) return builtinInstance(inference, leftType);
  if (leftType !== rightType) return undefined;
  if (leftType === "dict") return op === "|" ? { kind: "dict", node: undefined, entries: undefined } : undefined;
  if (leftType === "set" || leftType === "frozenset") return "|&-^".includes(op) ? sequence(leftType) : undefined;
  if (op !== "+") return undefined;
  if (leftType === "list" || leftType === "tuple") {
    const [first, second] = [settledItems([left]), settledItems([right])];
    return sequence(
      leftType,
      first && second && first.length + second.length <= MAX_BUILT_ITEMS ? [...first, ...second] : undefined,
    );
  }
  if (leftType !== "str" && leftType !== "bytes") return undefined;
  const joined = left.kind === "constant" && right.kind === "constant" ? `${left.value}${right.value}` : undefined;
  return joined !== undefined && joined.length <= MAX_FOLDED_TEXT
    ? { kind: "constant", type: leftType, value: joined }
    : builtinInstance(inference, leftType);
}

function repeated(inference: Inference, value: KnownValue, times: KnownValue): Value | undefined {
  const type = builtinTypeName(value);
  const count = Math.max(0, onlyInteger([times]) ?? Infinity);
  if (type === "list" || type === "tuple") {
    const items = settledItems([value]);
    if (!items || count > MAX_BUILT_ITEMS / Math.max(1, items.length)) return sequence(type);
    return sequence(type, Array.from({ length: count }, () => items).flat());
  }
  if (type !== "str" && type !== "bytes") return undefined;
  const unit = value.kind === "constant" ? String(value.value) : undefined;
  return unit && unit.length * count <= MAX_FOLDED_TEXT
    ? { kind: "constant", type, value: unit.repeat(count) }
    : builtinInstance(inference, type);
}

function foldNumbers(a: number, op: BinaryOperator, b: number): number | undefined {
  const result = arithmetic(a, op, b);
  return result !== undefined && Math.abs(result) <= Number.MAX_SAFE_INTEGER ? result : undefined;
}

function arithmetic(a: number, op: BinaryOperator, b: number): number | undefined {
  switch (op) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return a / b;
    case "//":
      return Math.floor(a / b);
    case "%":
      return a - b * Math.floor(a / b);
    case "**":
      return a ** b;
    case "<<":
      return a * 2 ** b;
    case ">>":
      return Math.floor(a / 2 ** b);
    case "@":
      return undefined;
  }
  if (!Number.isSafeInteger(a) || !Number.isSafeInteger(b)) return undefined;
  const [x, y] = [BigInt(a), BigInt(b)];
  return Number(op === "|" ? x | y : op === "&" ? x & y : x ^ y);
}

export function inferUnary(inference: Inference, { op, operand }: UnaryOp, activation: Activation | undefined): Values {
  return mapKnown(infer(inference, operand, activation), (value) => {
    if (op === "not") {
      const truth = truthOfValue(inference, value);
      const result = [truth === undefined ? builtinInstance(inference, "bool", "declared") : bool(!truth)];
      const claim = claimOf(value);
      return claim ? asClaimed(inference, result, claim) : result;
    }
    if (value.kind !== "constant")
      return callSpecialMethod(inference, value, UNARY_METHODS[op], NO_ARGUMENTS, activation) ?? UNKNOWN;
    if (value.type === "int" || value.type === "bool") {
      const number = Number(value.value);
      return [integer(op === "+" ? number : op === "-" ? 0 - number : -number - 1)];
    }
    if (op === "~" || (value.type !== "float" && value.type !== "complex")) return UNKNOWN;
    return [{ ...value, value: op === "-" ? -value.value : value.value }];
  });
}

export function inferCompare(inference: Inference, node: Compare, activation: Activation | undefined): Values {
  let left = onlyConstant(infer(inference, node.left, activation));
  for (const comparison of node.comparisons) {
    const right = left && onlyConstant(infer(inference, comparison.right, activation));
    const holds = left && right && compareConstants(left, comparison.op, right);
    if (holds === undefined) return UNKNOWN;
    if (!holds) return [bool(false)];
    left = right;
  }
  return [bool(true)];
}

function compareConstants(left: ConstantValue, op: CompareOperator, right: ConstantValue): boolean | undefined {
  const isNumber = ({ type }: ConstantValue) => type === "int" || type === "float" || type === "bool";
  const areNumbers = isNumber(left) && isNumber(right);
  if (!areNumbers && (left.type !== "str" || right.type !== "str")) return undefined;
  const [a, b] = areNumbers ? [Number(left.value), Number(right.value)] : [String(left.value), String(right.value)];
  switch (op) {
    case "in":
    case "not in":
      return areNumbers ? undefined : String(b).includes(String(a)) === (op === "in");
    case "==":
      return a === b;
    case "!=":
      return a !== b;
    case "<":
      return a < b;
    case "<=":
      return a <= b;
    case ">":
      return a > b;
    case ">=":
      return a >= b;
    default:
      return undefined;
  }
}
