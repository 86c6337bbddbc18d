import type { BoolOp, Expression, IfExp, JoinedStr } from "../syntax/ast.js";
import type { Activation } from "./calls/activation.js";
import { awaitedValues, inferCall } from "./calls/calls.js";
import { functionValueOf } from "./calls/functions.js";
import { builtinInstance } from "./declarations/stubs.js";
import { asClaimed, lazyItem } from "./declarations/type-values.js";
import type { Inference } from "./inference.js";
import { inferAttribute } from "./members/attributes.js";
import { inferName } from "./names/names.js";
import { inferBinary, inferCompare, inferUnary, MAX_FOLDED_TEXT } from "./operators/operators.js";
import { inferSlice, inferSubscript } from "./operators/subscripts.js";
import { inferDict, inferSequence } from "./values/containers.js";
import { isClaimedTrue, truthOfValue } from "./values/truth.js";
import { distinct, onlyConstant, unanimous } from "./values/value-sets.js";
import { type ConstantValue, type Item, sequence, text, UNKNOWN, type Value, type Values } from "./values/values.js";

export function infer(inference: Inference, node: Expression, activation?: Activation): Values {
  if (node.kind === "Constant") return [{ kind: "constant", type: node.type, value: node.value } as ConstantValue];
  const answers = activation ? activation.answers : inference.answers;
  const known = inference.solver.recall(answers, node);
  return known ? known.value : inference.solver.solve(answers, node, UNKNOWN, evaluate, inference, activation);
}

export function lazily(inference: Inference, node: Expression, activation?: Activation): Item {
  return { node, values: () => infer(inference, node, activation) };
}

function evaluate(inference: Inference, node: Expression, activation: Activation | undefined): Values {
  switch (node.kind) {
    case "Name":
      return inferName(inference, node, activation);
    case "Attribute":
      return inferAttribute(inference, node, activation);
    case "Call":
      return inferCall(inference, node, activation);
    case "Subscript":
      return inferSubscript(inference, node, activation);
    case "Slice":
      return inferSlice(inference, node, activation);
    case "List":
    case "Tuple":
    case "Set":
      return [inferSequence(inference, node, activation)];
    case "Dict":
      return [inferDict(inference, node, activation)];
    case "ListComp":
    case "SetComp":
      return [
        {
          ...sequence(node.kind === "ListComp" ? "list" : "set", undefined, node),
          elements: [lazily(inference, node.elt, activation)],
        },
      ];
    case "DictComp": {
      const elements = node.key && [lazily(inference, node.key, activation), lazily(inference, node.value, activation)];
      return [{ kind: "dict", node, entries: undefined, elements }];
    }
    case "GeneratorExp": {
      const kind = node.generators.some(({ isAsync }) => isAsync) ? "async-generator" : "generator";
      const result = lazyItem(inference, () => asClaimed(inference, infer(inference, node.elt, activation), "library"));
      return [{ kind, fn: undefined, activation, result }];
    }
    case "Lambda":
      return [functionValueOf(inference, node, activation)];
    case "BinOp":
      return inferBinary(inference, node, activation);
    case "UnaryOp":
      return inferUnary(inference, node, activation);
    case "Compare":
      return inferCompare(inference, node, activation);
    case "BoolOp":
      return inferBoolean(inference, node, activation);
    case "IfExp":
      return inferConditional(inference, node, activation);
    case "NamedExpr":
      return infer(inference, node.value, activation);
    case "JoinedStr":
      return inferJoined(inference, node, activation);
    case "Await":
      return awaitedValues(inference, infer(inference, node.value, activation));
    default:
      return UNKNOWN;
  }
}

function inferBoolean(inference: Inference, node: BoolOp, activation: Activation | undefined): Values {
  const decisive = node.op === "or";
  const results: Value[] = [];
  for (const operand of node.values) {
    const values = infer(inference, operand, activation);
    if (operand === node.values.at(-1)) return distinct([...results, ...values]);
    const truths = values.map((value) => truthOfValue(inference, value));
    // `order and order.total` gives no order, unless its class can be false.
    results.push(
      ...values.filter((value, index) => truths[index] !== !decisive && (decisive || !isClaimedTrue(inference, value))),
    );
    if (truths.every((truth) => truth === decisive)) break;
  }
  return distinct(results);
}

function inferConditional(inference: Inference, node: IfExp, activation: Activation | undefined): Values {
  const truth = unanimous(infer(inference, node.test, activation), (value) => truthOfValue(inference, value));
  if (truth !== undefined) return infer(inference, truth ? node.body : node.orelse, activation);
  return distinct([...infer(inference, node.body, activation), ...infer(inference, node.orelse, activation)]);
}

function inferJoined(inference: Inference, node: JoinedStr, activation: Activation | undefined): Values {
  if (node.isTemplate) return UNKNOWN;
  let joined = "";
  for (const part of node.values) {
    const isPlain = part.kind === "Constant" || (!part.conversion && !part.formatSpec);
    const value = isPlain
      ? onlyConstant(infer(inference, part.kind === "Constant" ? part : part.value, activation))
      : undefined;
    if (value?.type !== "str" && value?.type !== "int") return [builtinInstance(inference, "str")];
    joined += value.value;
  }
  return [joined.length > MAX_FOLDED_TEXT ? builtinInstance(inference, "str") : text(joined)];
}
