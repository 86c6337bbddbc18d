// What an assignment, loop, `with`, `except` or walrus puts into a target.
import type { ExceptHandler, Expression, List, Tuple } from "../../syntax/ast.js";
import type { Activation } from "../calls/activation.js";
import { awaitedValues, callSpecialMethod, yieldedValues } from "../calls/calls.js";
import { builtinInstance } from "../declarations/stubs.js";
import { infer } from "../expressions.js";
import type { Inference } from "../inference.js";
import { modelledUse } from "../libraries/index.js";
import { declaredItemValues, iteratedValues, orderedItemsOf } from "../operators/iteration.js";
import { mapKnown, orUnknown, unionOver } from "../values/value-sets.js";
import {
  instanceOf,
  isKnown,
  isNoneValue,
  type KnownValue,
  NO_ARGUMENTS,
  sequence,
  UNKNOWN,
  type Values,
} from "../values/values.js";

export function assignedValues(inference: Inference, target: Expression, activation?: Activation): Values {
  const { parent } = target;
  switch (parent.kind) {
    case "Assign":
    case "NamedExpr":
      return infer(inference, parent.value, activation);
    case "AnnAssign":
      return parent.value ? infer(inference, parent.value, activation) : UNKNOWN;
    case "For":
    case "Comprehension":
      return unionOver(infer(inference, parent.iter, activation), (value) => {
        if (isKnown(value)) return isNoneValue(value) ? [] : iteratedValues(inference, value, parent.isAsync);
        return (value.kind === "external" && modelledUse(inference, value, "item")) || UNKNOWN;
      });
    case "WithItem": {
      const isAsync = parent.parent.kind === "With" && parent.parent.isAsync;
      return mapKnown(infer(inference, parent.context, activation), (value) =>
        enteredValues(inference, value, isAsync, activation),
      );
    }
    case "ExceptHandler":
      return caughtValues(inference, parent);
    case "Tuple":
    case "List":
      return mapKnown(assignedValues(inference, parent, activation), (value) =>
        unpacked(inference, value, parent, target),
      );
    case "Starred":
    case "MatchStar":
      return [sequence("list")];
    default:
      return UNKNOWN;
  }
}

function unpacked(inference: Inference, whole: KnownValue, pattern: Tuple | List, target: Expression): Values {
  const items = orderedItemsOf(inference, whole);
  const position = pattern.elts.indexOf(target);
  const star = pattern.elts.findIndex(({ kind }) => kind === "Starred");
  if (isNoneValue(whole)) return [];
  if (!items) return target.kind === "Starred" ? UNKNOWN : declaredItemValues(inference, whole, false);
  if (star < 0 && items.length !== pattern.elts.length) return UNKNOWN;
  const values =
    items.at(star >= 0 && position > star ? position - pattern.elts.length : position)?.values() ?? UNKNOWN;
  return whole.kind === "sequence" && whole.mayHaveChanged ? orUnknown(values) : values;
}

function enteredValues(
  inference: Inference,
  manager: KnownValue,
  isAsync: boolean,
  activation: Activation | undefined,
): Values {
  if (manager.kind === "manager") return yieldedValues(inference, manager.generator);
  const entered =
    callSpecialMethod(inference, manager, isAsync ? "__aenter__" : "__enter__", NO_ARGUMENTS, activation) ?? UNKNOWN;
  return isAsync ? awaitedValues(inference, entered) : entered;
}

function caughtValues(inference: Inference, handler: ExceptHandler): Values {
  if (handler.parent.kind === "Try" && handler.parent.isStar)
    return [builtinInstance(inference, "ExceptionGroup", "open")];
  const instances = (values: Values, depth: number): Values =>
    mapKnown(values, (value) => {
      if (value.kind === "class") return [instanceOf(value, "open")];
      if (value.kind !== "sequence" || !value.items || depth > 2) return UNKNOWN;
      return unionOver(value.items, (item) => instances(item.values(), depth + 1));
    });
  return handler.type ? instances(infer(inference, handler.type), 0) : UNKNOWN;
}
