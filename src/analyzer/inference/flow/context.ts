import type { Guard } from "../../flow/flow.js";
import type { Variable } from "../../scopes/scope.js";
import type { Attribute, Call, ExceptHandler, Expression, FunctionDef, Module, Name, Node } from "../../syntax/ast.js";
import type { Inference } from "../inference.js";
import { Conventions } from "../libraries/conventions.js";
import { type Availability, availabilityOf } from "../names/availability.js";
import { injectionOf } from "../names/loaded-modules.js";
import { customisesLogging, isAddedToBuiltins, readsOfName } from "../names/project-uses.js";
import { isTranslation } from "../names/translations.js";
import { type Boundness, boundnessOf, type UnboundUse, unboundUsesIn } from "./boundness.js";
import {
  isEnvironmentTest,
  isForOtherEnvironment,
  isVersionGuarded,
  isVersionTest,
  oldestPythonAt,
} from "./environment.js";
import { guardsAround } from "./guards.js";
import { isErrorExpected, isImportFallback, mayBeCaught, mayCatch } from "./handlers.js";
import { gapInReturns } from "./missing-returns.js";
import type { Gap } from "./paths/gaps.js";
import { isInTests, isInWaivedTest, isProvokedByTest } from "./tests.js";
import {
  isLazilyEvaluated,
  isOnlyForTypeCheckers,
  isTypeCheckingFlag,
  isTypeIgnored,
  isUnderTypeChecking,
  isVouchedFor,
} from "./type-checking.js";

/**
 * What holds at a node. Rules reach it as `model.context`; inference calls the functions behind it. Those on
 * guards, type checkers, the environment and handlers infer no value, and so are safe to ask at any point.
 */
export class FlowContext {
  private readonly inference: Inference;
  /** What the libraries in use ask of the code there. */
  readonly libraries: Conventions;

  constructor(inference: Inference) {
    this.inference = inference;
    this.libraries = new Conventions(inference);
  }

  guardsAround(node: Node): Guard[] {
    return guardsAround(this.inference, node);
  }

  // Bindings and returns

  unboundUsesIn(tree: Module): Map<Variable, UnboundUse[]> {
    return unboundUsesIn(this.inference, tree);
  }

  /** Undefined for a read that is bound, or of which we cannot tell. */
  boundnessOf(use: Name): Boundness | undefined {
    return boundnessOf(this.inference, use);
  }

  gapInReturns(node: FunctionDef): Gap | "no-return" | undefined {
    return gapInReturns(this.inference, node);
  }

  // Names from elsewhere

  injectionOf(name: Name): "named" | "any" | undefined {
    return injectionOf(this.inference, name);
  }

  isTranslation(call: Call): boolean {
    return isTranslation(this.inference, call);
  }

  availabilityOf(node: Attribute): Availability | undefined {
    return availabilityOf(this.inference, node);
  }

  isAddedToBuiltins(name: string): boolean {
    return isAddedToBuiltins(this.inference, name);
  }

  readsOfName(name: string): (Name | Attribute)[] | undefined {
    return readsOfName(this.inference, name);
  }

  customisesLogging(): boolean {
    return customisesLogging(this.inference);
  }

  // Type checkers

  isTypeCheckingFlag(test: Expression): boolean {
    return isTypeCheckingFlag(this.inference, test);
  }

  isUnderTypeChecking(node: Node): boolean {
    return isUnderTypeChecking(this.inference, node);
  }

  isLazilyEvaluated(node: Node): boolean {
    return isLazilyEvaluated(this.inference, node);
  }

  isOnlyForTypeCheckers(node: Node): boolean {
    return isOnlyForTypeCheckers(this.inference, node);
  }

  isTypeIgnored(node: Node): boolean {
    return isTypeIgnored(this.inference, node);
  }

  isVouchedFor(node: Node, ...codes: string[]): boolean {
    return isVouchedFor(this.inference, node, codes);
  }

  // Versions and platforms

  isVersionTest(test: Expression): boolean {
    return isVersionTest(this.inference, test);
  }

  isEnvironmentTest(test: Expression): boolean {
    return isEnvironmentTest(this.inference, test);
  }

  isVersionGuarded(node: Node): boolean {
    return isVersionGuarded(this.inference, node);
  }

  isForOtherEnvironment(node: Node): boolean {
    return isForOtherEnvironment(this.inference, node);
  }

  oldestPythonAt(node: Node): number | undefined {
    return oldestPythonAt(this.inference, node);
  }

  // Tests

  isInTests(node: Node): boolean {
    return isInTests(this.inference, node);
  }

  /** Whether the author of a test knows that the node fails. */
  isKnownToFail(node: Node): boolean {
    return isInWaivedTest(this.inference, node) || isProvokedByTest(this.inference, node);
  }

  // Handlers

  isErrorExpected(node: Node, exception: string): boolean {
    return isErrorExpected(this.inference, node, exception);
  }

  mayBeCaught(node: Node, exception: string): boolean {
    return mayBeCaught(this.inference, node, exception);
  }

  mayCatch(handler: ExceptHandler, exception: string): boolean {
    return mayCatch(this.inference, handler, exception);
  }

  isImportFallback(node: Node): boolean {
    return isImportFallback(this.inference, node);
  }
}
