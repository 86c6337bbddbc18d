import type { FlowOracle } from "../flow/flow.js";
import { remember } from "../project/memo.js";
import type { ModuleReference, SourceModule } from "../project/module.js";
import type { Project } from "../project/project.js";
import type { Binding } from "../scopes/scope.js";
import type {
  Alias,
  Attribute,
  Call,
  ClassDef,
  Expression,
  FunctionDef,
  Keyword,
  Lambda,
  Module,
  Name,
  Node,
} from "../syntax/ast.js";
import { argumentsOf } from "./calls/arguments.js";
import { type CallCheck, checkCall } from "./calls/call-check.js";
import { type Callee, calleeOf } from "./calls/callees.js";
import { callValue, resultsOf, returnedValues } from "./calls/calls.js";
import { declaredResult } from "./calls/declared-results.js";
import { decoratorNames, isDecoratedWith } from "./calls/decorators.js";
import { functionValueOf, mayBeRebound, roleOf } from "./calls/functions.js";
import { signaturesOf } from "./calls/signatures.js";
import {
  basesOf,
  classValueOf,
  type Hierarchy,
  hierarchyOf,
  isSubclass,
  metaclassOf,
  typeOf,
} from "./classes/classes.js";
import { slotsOf } from "./classes/slots.js";
import { subclassDefines, subclassesOf } from "./classes/subclasses.js";
import { typeOfAnnotation } from "./declarations/annotations.js";
import type { DeclaredType } from "./declarations/declared-type.js";
import { stubClass } from "./declarations/stubs.js";
import { type Deprecation, deprecationOf, type Retirement, retirementOf } from "./dependencies/deprecations.js";
import { isPatchedModule } from "./dependencies/library-members.js";
import { importedNames } from "./dependencies/public-names.js";
import { isForOtherInstallation } from "./dependencies/release-tests.js";
import { infer } from "./expressions.js";
import { FlowContext } from "./flow/context.js";
import { isNeverReturning, returnOracle } from "./flow/termination.js";
import type { Former } from "./former.js";
import { Inference, interned, type PythonVersion } from "./inference.js";
import { type FieldClass, fieldClassOf } from "./libraries/dataclasses.js";
import { enumMemberNames } from "./libraries/enums.js";
import { namedTupleFields } from "./libraries/named-tuples.js";
import { methodOfReceiver, outsideStores, receiverStores, type StoresByName } from "./members/attribute-stores.js";
import { attributeOf, hasAttribute } from "./members/attributes.js";
import { type Lookup, lookup } from "./members/lookup.js";
import { findMember, ownMember, ownMemberNames } from "./members/members.js";
import { type MemberOptions, type MissingMember, missingMember } from "./members/missing-member.js";
import {
  classBehind,
  hasComputedStores,
  isAssignedElsewhere,
  storesOnClass,
  writesToSubclasses,
} from "./members/outside-stores.js";
import { supports, type Unsupported, unsupportedUse } from "./members/protocols.js";
import { similarMembers } from "./members/similar-names.js";
import { type Exports, exportsOf, moduleMember } from "./names/modules.js";
import { bindingValues } from "./names/names.js";
import { mayBeReadFromOutside } from "./names/outside-reads.js";
import { type DictView, dictViewOf, iteratedValues, orderedItemsOf } from "./operators/iteration.js";
import { builtinTypeName } from "./operators/operators.js";
import { TypeFaults } from "./type-faults.js";
import { truthOfValue } from "./values/truth.js";
import { isSameValue, onlyConstant, onlyString, qualifiedNameOf, withoutClaims } from "./values/value-sets.js";
import {
  type Arguments,
  type ClassValue,
  type ConstantValue,
  claimOf,
  type FunctionRole,
  type FunctionValue,
  type Item,
  isDeclared,
  isKnown,
  type KnownValue,
  type Member,
  type Signature,
  UNKNOWN,
  UNKNOWN_ARGUMENTS,
  type Value,
  type Values,
} from "./values/values.js";

const tasksOf = interned((_inference, _compute: unknown) => new Map<unknown, () => object>());
const resultOf = interned((_inference, task: () => object) => task());

/** What rules may ask about a project's meaning. Every answer is lazy, remembered and independent of the asking order. */
export class Model {
  private readonly inference: Inference;
  /** For `Flow` queries: it knows the calls that never return, as far as no local variable is involved. */
  readonly oracle: FlowOracle;
  readonly faults: TypeFaults;
  readonly context: FlowContext;

  /** `former` is the base of a review, for its head. */
  constructor(
    project: Project,
    version: PythonVersion,
    former?: { readonly model: Model; readonly pathOf: Former["pathOf"] },
  ) {
    this.inference = new Inference(
      project,
      version,
      former && { inference: former.model.inference, pathOf: former.pathOf },
    );
    this.faults = new TypeFaults(this.inference);
    this.oracle = returnOracle(this.inference);
    this.context = new FlowContext(this.inference);
  }

  /** A rule's memo: `compute` runs once for each key, and what it read counts for every asker. It must not recurse. */
  remember<Key, Result extends object>(compute: (model: Model, key: Key) => Result, key: Key): Result {
    const tasks = tasksOf(this.inference, compute);
    const task = remember(tasks, key, () => () => compute(this, key));
    // Only `compute` ever fills its own table.
    return resultOf(this.inference, task) as Result;
  }

  // Expressions

  /** All that the expression may be, by its code and by the types that are declared for it. */
  valuesOf(node: Expression): Values {
    return infer(this.inference, node);
  }

  /** As `valuesOf`, with _unknown_ for whatever rests on a claim. This is what Pylint sees, and what a fix may rely on. */
  infer(node: Expression): Values {
    return this.isReadThroughClaims(node) ? UNKNOWN : withoutClaims(infer(this.inference, node));
  }

  /** With `order: Order`, `order.lines` rests on that claim, and working out its type only to hide it would be wasted. */
  private isReadThroughClaims(node: Expression): boolean {
    const { kind } = node;
    const operand = kind === "Attribute" || kind === "Subscript" ? node.value : kind === "Call" ? node.func : undefined;
    return operand !== undefined && infer(this.inference, operand).every(claimOf);
  }

  typeOfAnnotation(annotation: Expression): DeclaredType {
    return typeOfAnnotation(this.inference, annotation);
  }

  /**
   * The first value, when all are known and of one type; classes, functions and modules must be the very same.
   * What only a standard-library annotation promises is left out, since Pylint does not see it either.
   */
  inferOne(node: Expression): KnownValue | undefined {
    const values = this.infer(node);
    if (values === UNKNOWN) return undefined;
    return values.some(isDeclared) ? undefined : this.representative(values);
  }

  /** As `inferOne`, for any values, declared ones included. */
  representative(values: Values): KnownValue | undefined {
    const first = values[0];
    if (!first || !isKnown(first)) return undefined;
    if (values.length === 1) return first;
    const identity = (value: Value) => (value.kind === "method" ? value.fn : value);
    if (qualifiedNameOf(first) !== undefined)
      return values.every((value) => isSameValue(identity(first), identity(value))) ? first : undefined;
    const type = this.typeOf(first);
    return values.every((value) => isKnown(value) && this.typeOf(value) === type) ? first : undefined;
  }

  /** The expression's value when it can be only that one constant. */
  constantOf(node: Expression | undefined): ConstantValue | undefined {
    return node && onlyConstant(this.infer(node));
  }

  stringOf(node: Expression | undefined): string | undefined {
    return node && onlyString(this.infer(node));
  }

  /** Of the classes, functions, methods, modules and third-party names that it may be, by where they are defined. */
  qualifiedNamesOf(node: Expression): string[] {
    const imported = importedNames(this.inference, node);
    if (imported) return imported;
    const names: string[] = [];
    for (const value of this.infer(node)) {
      const name = qualifiedNameOf(value);
      if (name !== undefined) names.push(name);
    }
    return names;
  }

  /** Whether the expression surely is one of these, such as `builtins.len` or `unittest.case.TestCase.fail`. */
  refersTo(node: Expression, ...qualifiedNames: string[]): boolean {
    const imported = importedNames(this.inference, node);
    if (imported) return imported.every((name) => qualifiedNames.includes(name));
    return this.infer(node).every((value) => qualifiedNames.includes(qualifiedNameOf(value) ?? ""));
  }

  valuesOfBinding(binding: Binding): Values {
    return withoutClaims(bindingValues(this.inference, binding));
  }

  // Values

  typeOf(value: KnownValue): ClassValue | undefined {
    return typeOf(this.inference, value);
  }

  /** `str`, `list`, `None` and so on, for a literal or an instance of a builtin class itself. */
  builtinTypeOf(value: KnownValue | undefined): string | undefined {
    return value && builtinTypeName(value);
  }

  /** Whether the value's type is the named class or inherits from it. */
  isInstance(value: KnownValue, qualifiedName: string): boolean {
    const type = this.typeOf(value);
    return type !== undefined && this.isSubclass(type, qualifiedName);
  }

  truthOf(value: Value): boolean | undefined {
    return truthOfValue(this.inference, value);
  }

  /** Whether the value's type has a special method such as `__iter__`; undefined when we cannot tell. */
  supports(value: KnownValue, method: string): boolean | undefined {
    return supports(this.inference, value, method);
  }

  /** Undefined when the value surely has no such attribute. */
  attributeOf(value: KnownValue, name: string): Values | undefined {
    const values = attributeOf(this.inference, value, name);
    return values && withoutClaims(values);
  }

  /** Cheaper than `attributeOf`. Assignments to the attribute from outside the class are not counted. */
  hasAttribute(value: KnownValue, name: string): boolean | undefined {
    return hasAttribute(this.inference, value, name);
  }

  /** Present, absent, or possible with a reason, by all that the project does to the value's class or module. */
  lookup(owner: KnownValue, name: string, use?: Attribute): Lookup {
    return lookup(this.inference, owner, name, use);
  }

  missingMember(use: Attribute, options: MemberOptions): MissingMember | undefined {
    return missingMember(this.inference, use, options);
  }

  similarMembers(owner: KnownValue, name: string, distance: number): string[] {
    return similarMembers(this.inference, owner, name, distance);
  }

  /** Whether the class has an `__init_subclass__` that may set attributes of the new class. */
  writesToSubclasses(cls: ClassValue): boolean {
    return writesToSubclasses(this.inference, cls);
  }

  unsupportedUse(node: Expression, methods: readonly string[]): Unsupported | undefined {
    return unsupportedUse(this.inference, node, methods);
  }

  /** Whether code outside the class or module assigns the attribute, or attributes whose names it computes. */
  mayBeAssignedElsewhere(owner: KnownValue, name: string, stores: "on-anything" | "on-this"): boolean {
    const inference = this.inference;
    return (
      isAssignedElsewhere(inference, owner, name, () => stores === "on-anything") ||
      (owner.kind === "module" && (hasComputedStores(inference, owner) || isPatchedModule(owner.module, name)))
    );
  }

  /** The value's type, or the class that it is. */
  classBehind(value: KnownValue): ClassValue | undefined {
    return classBehind(this.inference, value);
  }

  /** What iterating a container, dict view or named tuple gives, item by item, as it was made. */
  itemsOf(value: KnownValue): readonly Item[] | undefined {
    return orderedItemsOf(this.inference, value);
  }

  iteratedValuesOf(value: KnownValue): Values {
    return withoutClaims(iteratedValues(this.inference, value));
  }

  dictViewOf(value: KnownValue): DictView | undefined {
    return dictViewOf(value);
  }

  // Functions and calls

  functionOf(node: FunctionDef | Lambda): FunctionValue {
    return functionValueOf(this.inference, node);
  }

  /** `__new__` counts as a class method, and a property's setter and deleter as properties. */
  roleOf(fn: FunctionValue): FunctionRole {
    return roleOf(this.inference, fn);
  }

  /** Whether the making of its class may leave the function something other than a method. */
  mayBeRebound(node: FunctionDef): boolean {
    return mayBeRebound(this.inference, node);
  }

  /** More than one for an overloaded function of the standard library. The receiver's parameter is included. */
  signaturesOf(fn: FunctionValue): readonly Signature[] {
    return signaturesOf(this.inference, fn);
  }

  /** `functools.lru_cache` for both `@lru_cache` and `@lru_cache(2)`; `typing_extensions` counts as `typing`. */
  decoratorNames(decorator: Expression): string[] {
    return decoratorNames(this.inference, decorator);
  }

  isDecoratedWith(node: FunctionDef | ClassDef, ...qualifiedNames: string[]): boolean {
    return isDecoratedWith(this.inference, node, qualifiedNames);
  }

  /** What calling the value gives, whatever the arguments. */
  resultsOf(callee: KnownValue): Values {
    const inference = this.inference;
    return withoutClaims(
      callee.kind === "function"
        ? resultsOf(inference, callee)
        : callValue(inference, callee, UNKNOWN_ARGUMENTS, undefined),
    );
  }

  /** What a call may give by the function's code and by its declared result, whatever the arguments. */
  declaredResultsOf(fn: FunctionValue): Values {
    const inference = this.inference;
    return [...resultsOf(inference, fn), ...declaredResult(inference, fn, undefined, UNKNOWN_ARGUMENTS)];
  }

  /** What its `return` statements give, with `None` when it can run off its end. */
  returnedValuesOf(node: FunctionDef | Lambda): Values {
    return withoutClaims(returnedValues(this.inference, node));
  }

  /** By its stub, its `NoReturn` annotation, or a body that can only raise or exit. */
  isNeverReturning(callee: Value): boolean {
    return isNeverReturning(this.inference, callee);
  }

  /** The function that receives the arguments when the value is called. */
  calleeOf(value: KnownValue): Callee | undefined {
    return calleeOf(this.inference, value);
  }

  checkCall(call: Call): CallCheck | undefined {
    return checkCall(this.inference, call);
  }

  argumentsOf(call: Call): Arguments {
    return argumentsOf(this.inference, call);
  }

  /** The method whose first parameter the expression names: `self` or `cls`, however it is spelled. */
  methodOfReceiver(node: Expression): FunctionDef | undefined {
    return methodOfReceiver(this.inference, node);
  }

  // Classes

  classOf(node: ClassDef): ClassValue {
    return classValueOf(this.inference, node);
  }

  stdlibClass(module: string, name: string): ClassValue | undefined {
    return stubClass(this.inference, [module, name]);
  }

  /** One for each written base; undefined stands for one that we cannot see. */
  basesOf(cls: ClassValue): readonly (ClassValue | undefined)[] {
    return basesOf(this.inference, cls);
  }

  hierarchyOf(cls: ClassValue): Hierarchy {
    return hierarchyOf(this.inference, cls);
  }

  /** True for the class itself too. False proves nothing when a base is unknown. */
  isSubclass(cls: ClassValue, qualifiedName: string): boolean {
    return isSubclass(this.inference, cls, qualifiedName);
  }

  /** `builtins.type` by default; undefined when it is one that we cannot see. */
  metaclassOf(cls: ClassValue): ClassValue | undefined {
    return metaclassOf(this.inference, cls);
  }

  storesOnClass(cls: ClassValue, name: string): Attribute[] {
    return storesOnClass(this.inference, cls, name);
  }

  /** Those of the project, at any depth. */
  subclassesOf(cls: ClassValue): readonly ClassValue[] {
    return subclassesOf(this.inference, cls);
  }

  /** Whether a subclass in the project adds or overrides the member. */
  subclassDefines(cls: ClassValue, name: string): boolean {
    return !cls.stub && subclassDefines(this.inference, cls, name);
  }

  ownMemberNames(cls: ClassValue): string[] {
    return ownMemberNames(this.inference, cls);
  }

  ownMember(cls: ClassValue, name: string): Member | undefined {
    return ownMember(this.inference, cls, name);
  }

  /** The first along the method resolution order. */
  findMember(cls: ClassValue, name: string): Member | undefined {
    return findMember(this.inference, cls, name);
  }

  /** The `self.name = ...` and `cls.name = ...` targets in the class's own methods, in source order. */
  receiverStores(node: ClassDef): StoresByName {
    return receiverStores(this.inference, node);
  }

  /** The module's other `something.name = ...` targets. */
  outsideStores(tree: Module): StoresByName {
    return outsideStores(this.inference, tree);
  }

  /** The names in the class's own `__slots__`; undefined when it has none, or they are not all known. */
  slotsOf(cls: ClassValue): readonly string[] | undefined {
    return slotsOf(this.inference, cls);
  }

  /** Set when the class itself is decorated as a dataclass or attrs class. */
  fieldClassOf(cls: ClassValue): FieldClass | undefined {
    return fieldClassOf(this.inference, cls);
  }

  /** The fields that the class itself declares, when it is a named tuple. */
  namedTupleFields(cls: ClassValue): Signature | undefined {
    return namedTupleFields(this.inference, cls);
  }

  enumMemberNames(cls: ClassValue): string[] {
    return enumMemberNames(this.inference, cls);
  }

  // Dependencies

  deprecationOf(use: Attribute | Name): Deprecation | undefined {
    return deprecationOf(this.inference, use);
  }

  /** Whether the code may be meant for another release of a library, another Python or another platform. */
  isForOtherInstallation(node: Node): boolean {
    return isForOtherInstallation(this.inference, node);
  }

  retirementOf(use: Alias | Attribute | Keyword): Retirement | undefined {
    return retirementOf(this.inference, use);
  }

  // Modules

  /** A name or submodule. Undefined when the module surely has none such. */
  moduleMember(module: ModuleReference, name: string): Values | undefined {
    return module.kind === "opaque" || module.kind === "missing" ? UNKNOWN : moduleMember(this.inference, module, name);
  }

  mayBeReadFromOutside(module: SourceModule, name: string): boolean {
    return mayBeReadFromOutside(this.inference, module, name);
  }

  /** What `from module import *` binds. */
  exportsOf(module: ModuleReference): Exports {
    return exportsOf(this.inference, module);
  }
}
