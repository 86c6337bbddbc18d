// A module-level name follows the convention of what it is bound to, and of how often.
import type { Model } from "../../../../inference/model.js";
import { remember } from "../../../../project/memo.js";
import type { Variable } from "../../../../scopes/scope.js";
import type { AnnAssign, Assign, Expression, Name, Node } from "../../../../syntax/ast.js";
import { ancestorsOf, blockContains } from "../../../../syntax/navigate.js";
import { isNamed, isString } from "../../../../syntax/shapes.js";
import { areInExclusiveBranches } from "../../../support/exclusive-branches.js";
import { typeVariableKindOf, typingNameOf } from "../type-variables.js";
import type { NamingContext } from "./context.js";
import type { NameKind } from "./styles.js";
import { binderOf, replacesFailedImport } from "./targets.js";
import { sortOf, type ValueSort } from "./value-sorts.js";

function isMainTest(test: Expression): boolean {
  const comparison = test.kind === "Compare" && test.comparisons.length === 1 ? test.comparisons[0] : undefined;
  if (test.kind !== "Compare" || comparison?.op !== "==") return false;
  const sides = [test.left, comparison.right];
  return (
    sides.some((side) => isNamed(side, "__name__")) && sides.some((side) => isString(side) && side.value === "__main__")
  );
}

function isInMainBlock(node: Node): boolean {
  return ancestorsOf(node).some(
    (outer) => outer.kind === "If" && blockContains(outer.body, node) && isMainTest(outer.test),
  );
}

function typingKindOf(model: Model, target: Name, statement: Assign | AnnAssign): NameKind | undefined {
  if (statement.kind === "AnnAssign")
    return typingNameOf(model, statement.annotation) === "TypeAlias" ? "typealias" : undefined;
  const { value } = statement;
  const isUnpacked = target.parent.kind === "Tuple" && value.kind === "Tuple";
  return typeVariableKindOf(model, isUnpacked ? value.elts[target.parent.elts.indexOf(target)] : value);
}

interface Assignments {
  readonly isSingle: boolean;
  /** There are several, but only one of them can run. */
  readonly areExclusive: boolean;
  hasUnknownValue?: boolean;
}

/** Judges the assignments at the top level of one module. */
export class ModuleNames {
  readonly #assignments = new Map<Variable, Assignments>();

  constructor(private readonly context: NamingContext) {}

  judge(target: Name, statement: Assign | AnnAssign): void {
    const { model, names } = this.context;
    const { value } = statement;
    const declared = typingKindOf(model, target, statement);
    // What is unpacked from a tuple display is only judged when it is a type variable.
    const isUnpacked = target.parent.kind === "Tuple" && value?.kind === "Tuple";
    const sort = value && !declared && !isUnpacked ? this.#sortOf(target, value) : undefined;
    if (declared) names.judge(declared, target.id, target);
    else if (sort === "union") names.judge("typealias", target.id, target);
    else if (sort === "class") names.judge("class", target.id, target);
    else if (sort && replacesFailedImport(target)) names.vote("const", target.id, target);
    else if (sort) this.#judgeValueName(target, sort);
  }

  /** A counter that starts as a literal stays one through `count = count + 1` and `flag = not flag`. */
  #sortOf(target: Name, value: Expression): ValueSort | undefined {
    const sort = sortOf(value, this.context);
    const operand =
      value.kind === "UnaryOp"
        ? value.operand
        : value.kind === "BinOp" && value.right.kind === "Constant"
          ? value.left
          : undefined;
    if (sort || !isNamed(operand, target.id)) return sort;
    const first = this.context.scopes.resolve(target)?.bindings[0]?.node.parent;
    return first?.kind === "Assign" && first.value.kind === "Constant" ? "literal" : undefined;
  }

  #judgeValueName(target: Name, sort: ValueSort): void {
    const { names, scopes } = this.context;
    const name = target.id;
    const variable = scopes.resolve(target);
    if (!variable) return;
    const assignments = remember(this.#assignments, variable, () => assignmentsOf(variable));
    const isInLoop = () => ancestorsOf(target).some(({ kind }) => kind === "For" || kind === "While");
    if (sort !== "function" && (assignments.areExclusive || (assignments.isSingle && !isInLoop()))) {
      const mayBeVariable = sort === "object" || isInMainBlock(target);
      if (!mayBeVariable || !names.fits("variable", name)) names.judge("const", name, target);
      return;
    }
    // A constant is often given a default first, and then a value from somewhere that we cannot see.
    if (names.fits("const", name)) {
      assignments.hasUnknownValue ??= this.#hasUnknownValue(variable);
      if (assignments.hasUnknownValue) return;
    }
    if (sort === "literal" || !names.fits("variable", name)) names.judge("variable", name, target);
  }

  #hasUnknownValue(variable: Variable): boolean {
    const { model } = this.context;
    const isUpdated = variable.bindings.some(({ kind }) => kind === "augmented");
    return variable.bindings.some((binding) => {
      const binder = binding.node.kind === "Name" ? binderOf(binding.node) : undefined;
      const value = binder?.kind === "Assign" || binder?.kind === "AnnAssign" ? binder.value : undefined;
      if (value && binding.node.kind === "Name" && binding.node.parent === binder) {
        const sort = this.#sortOf(binding.node, value);
        // Pylint does no arithmetic on what `int(input())` gives.
        return (
          sort === undefined ||
          (isUpdated &&
            sort === "object" &&
            value.kind === "Call" &&
            value.func.kind === "Name" &&
            /^(?:int|float)$/.test(value.func.id))
        );
      }
      return binding.kind !== "deletion" && !model.representative(model.valuesOfBinding(binding));
    });
  }
}

function assignmentsOf(variable: Variable): Assignments {
  const nodes = variable.bindings
    .filter(({ kind, scope }) => scope === variable.scope && kind !== "import" && kind !== "deletion")
    .map(({ node }) => node);
  // Branches nest, so the first and the previous one stand for all the others.
  const isApart = (node: Node, index: number) =>
    index === 0 || [nodes[0], nodes[index - 1]].every((other) => other && areInExclusiveBranches(other, node));
  return { isSingle: nodes.length <= 1, areExclusive: nodes.length > 1 && nodes.every(isApart) };
}
