import type { BinaryOperator, Call, Compare, CompareOperator, Expression, Node } from "../syntax/ast.js";
import { argumentsRefusingNone, type RefusedArgument, refusedArguments } from "./calls/argument-types.js";
import { type UnawaitedCoroutine, unawaitableValue, unawaitedCoroutine } from "./calls/coroutines.js";
import { type MisplacedArgument, misplacedArguments } from "./calls/misplaced-arguments.js";
import type { Inference } from "./inference.js";
import type { Unsupported } from "./members/protocols.js";
import { type PossibleNone, possibleNone } from "./none/possible-none.js";
import { disjointOperands, type Operands, unsupportedOperands } from "./operators/operand-types.js";

/** What types reveal about an expression. Rules reach it as `model.faults`, and only word the answers. */
export class TypeFaults {
  readonly #inference: Inference;

  constructor(inference: Inference) {
    this.#inference = inference;
  }

  possibleNone(node: Expression): PossibleNone | undefined {
    return possibleNone(this.#inference, node);
  }

  argumentsRefusingNone(call: Call): Expression[] {
    return argumentsRefusingNone(this.#inference, call);
  }

  refusedArguments(call: Call): RefusedArgument[] {
    return refusedArguments(this.#inference, call);
  }

  unsupportedOperands(
    at: Node,
    left: Expression,
    op: BinaryOperator | CompareOperator,
    right: Expression,
  ): Operands | undefined {
    return unsupportedOperands(this.#inference, at, left, op, right);
  }

  disjointOperands(at: Compare, left: Expression, op: CompareOperator, right: Expression): Operands | undefined {
    return disjointOperands(this.#inference, at, left, op, right);
  }

  misplacedArguments(call: Call): MisplacedArgument[] {
    return misplacedArguments(this.#inference, call);
  }

  unawaitedCoroutine(call: Call): UnawaitedCoroutine | undefined {
    return unawaitedCoroutine(this.#inference, call);
  }

  unawaitableValue(node: Expression): Unsupported | undefined {
    return unawaitableValue(this.#inference, node);
  }
}
