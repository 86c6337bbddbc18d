// Whether reading an attribute fails, and how we know.

import type { SourceModule } from "../../project/module.js";
import type { Attribute, ClassDef, Expression, Node } from "../../syntax/ast.js";
import { contains, descendants } from "../../syntax/navigate.js";
import { finalName, isNone, isString } from "../../syntax/shapes.js";
import { isSubclass, mroOf } from "../classes/classes.js";
import { concreteClassesOf, subclassDefines, subclassesOf } from "../classes/subclasses.js";
import { isContradicted, isUnbacked } from "../declarations/contradictions.js";
import { stubClass } from "../declarations/stubs.js";
import { restsOnDependency } from "../dependencies/library-members.js";
import { isForOtherInstallation } from "../dependencies/release-tests.js";
import { infer } from "../expressions.js";
import { isForOtherEnvironment } from "../flow/environment.js";
import { guardsAround } from "../flow/guards.js";
import { isErrorExpected } from "../flow/handlers.js";
import { classesTestedFor, instancesAmong, referenceKey } from "../flow/narrowing.js";
import { isInTests } from "../flow/tests.js";
import { isLazilyEvaluated, isOnlyForTypeCheckers, isTypeIgnored, isVouchedFor } from "../flow/type-checking.js";
import { formerFrame, formerUses } from "../former.js";
import type { Inference } from "../inference.js";
import { additionTo } from "../libraries/index.js";
import {
  type ClassValue,
  claimOf,
  instanceOf,
  isKnown,
  isNoneValue,
  type KnownValue,
  UNKNOWN,
  type Value,
} from "../values/values.js";
import { methodOfReceiver, outsideStores, receiverStores } from "./attribute-stores.js";
import { hasAttribute, presenceOf } from "./attributes.js";
import { isCallee, lookup, presenceAt, type Reason, reasonsBeyondTheClass } from "./lookup.js";
import { classVariables, findMember } from "./members.js";
import { classBehind, isAssignedElsewhere, readsOwnTarget } from "./outside-stores.js";
import { similarMembers } from "./similar-names.js";

/**
 * `inferred`: the code shows what the object is. `declared`: an annotation does, and no subclass fits either.
 * `changed`: the use worked before the change under review. `doubtful`: it fails unless code that we cannot see helps.
 */
export type Proof = "inferred" | "declared" | "changed" | "doubtful";

export interface MissingMember {
  readonly owners: readonly KnownValue[];
  readonly proof: Proof;
}

export interface MemberOptions {
  /** Judge by the values that are known, though there may be others. */
  readonly ignoresUnknown: boolean;
  readonly ignoresNone: boolean;
}

export function missingMember(inference: Inference, use: Attribute, options: MemberOptions): MissingMember | undefined {
  const values = infer(inference, use.value);
  if (values === UNKNOWN) return undefined;
  const owners = values
    .filter(isKnown)
    .filter((value) => !isNoneValue(value) || !(options.ignoresNone || claimOf(value)));
  // An item of unknown type may well have the member: `nodes[0] if single else nodes`.
  const isWhole = values.every(isKnown) || (options.ignoresUnknown && !isPartlyComputed(inference, use.value));
  const lacking = owners.filter((owner) => presenceOf(inference, owner, use.attr) !== "present");
  const mayFail = lacking.length > 0 || (owners.length > 0 && readsOwnTarget(use));
  if (
    !mayFail ||
    (!inference.former && (!isWhole || (lacking.length > 0 && lacking.length < owners.length))) ||
    isExcused(inference, use, owners)
  )
    return undefined;

  if (isWhole && (lacking.length === 0 || lacking.length === owners.length)) {
    const proof = proofOfAbsence(inference, use, owners);
    if (proof && proof !== "doubtful") return { owners, proof };
    const lost = lacking.filter((owner) => wasTakenAway(inference, use, owner));
    return lost.length > 0 ? { owners: lost, proof: "changed" } : proof && { owners, proof };
  }
  const lost = lacking.filter((owner) => wasTakenAway(inference, use, owner));
  return lost.length > 0 ? { owners: lost, proof: "changed" } : undefined;
}

function isPartlyComputed(inference: Inference, node: Expression): boolean {
  return (
    node.kind === "Call" &&
    infer(inference, node.func).some((callee) => callee.kind === "function" || callee.kind === "method")
  );
}

/** `self.Meta.fields`, where a subclass has a `Meta` of its own. */
function isOverriddenAttribute(inference: Inference, node: Expression): boolean {
  if (node.kind !== "Attribute") return false;
  const isOpen = (owner: Value) =>
    owner.kind === "instance" &&
    owner.origin !== "exact" &&
    owner.cls.node &&
    subclassDefines(inference, owner.cls, node.attr);
  return infer(inference, node).some(({ kind }) => kind === "class") && infer(inference, node.value).some(isOpen);
}

function proofOfAbsence(inference: Inference, use: Attribute, owners: readonly KnownValue[]): Proof | undefined {
  if (isOverriddenAttribute(inference, use.value)) return undefined;
  let proof: Proof = "inferred";
  for (const owner of owners) {
    const answer = lookup(inference, owner, use.attr, use);
    if (answer.status === "present") return undefined;
    if (answer.status === "possible") {
      if (answer.reason === "open-type" && isSlipOnStdlibClass(inference, use, owner))
        proof = proof === "inferred" ? "declared" : proof;
      else if (isUnlikely(inference, use, owner, answer.reason)) proof = "doubtful";
      else return undefined;
    } else if (claimOf(owner)) {
      if (isInTests(inference, use) && !isSlip(inference, owner, use.attr)) return undefined;
      if (isTestedForOtherType(inference, use)) return undefined;
      if (isContradicted(inference, owner, (value) => hasAttribute(inference, value, use.attr) !== false))
        return undefined;
      if (mayBeMisdeclared(inference, owner, use.attr)) proof = "doubtful";
      else if (proof === "inferred") proof = "declared";
    }
    const cls = owner.kind === "module" ? undefined : classBehind(inference, owner);
    if (cls && additionTo(inference, cls, use.attr) === "unlikely") proof = "doubtful";
  }
  return proof;
}

/** After `if isinstance(word, str):` on what is declared as a `list`, the code has shown that it expects other types. */
function isTestedForOtherType(inference: Inference, use: Attribute): boolean {
  const subject = referenceKey(use.value);
  return guardsAround(inference, use).some(({ test }) => {
    const classes = subject !== undefined && test.kind === "Call" && classesTestedFor(inference, test, subject);
    if (!classes || test.kind !== "Call" || !test.args[0]) return false;
    const isExcluded = (value: Value) =>
      isNoneValue(value) || (claimOf(value) && instancesAmong(inference, value, classes).length === 0);
    return infer(inference, test.args[0]).every(isExcluded);
  });
}

/** A name that nothing has, and that is close to a member of the owner. A mock in its place would have any other. */
function isSlip(inference: Inference, owner: KnownValue, name: string): boolean {
  return !isSomeMember(inference, name) && similarMembers(inference, owner, name, 2).length > 0;
}

function isContainerMember(inference: Inference, name: string): boolean {
  return ["str", "bytes", "list", "dict", "set"].some((type) => {
    const cls = stubClass(inference, ["builtins", type]);
    return cls && findMember(inference, cls, name);
  });
}

/** Whether any class of the project, or a builtin container, has a member of this name. */
function isSomeMember(inference: Inference, name: string): boolean {
  return (
    isContainerMember(inference, name) ||
    (["defined", "stored"] as const).some((how) => inference.project.search.modulesWhere(name, how).length > 0)
  );
}

/** Shorter names are often one letter apart: `read` and `read1`, `arg` and `args`. */
const MIN_SLIP_LENGTH = 6;

/** `logger.warnning(...)`: a subclass of `Logger` may add methods, but none that is one letter off and defined nowhere. */
function isSlipOnStdlibClass(inference: Inference, use: Attribute, owner: KnownValue): boolean {
  const cls = classBehind(inference, owner);
  if (
    !cls?.stub ||
    !isCallee(use) ||
    use.attr.length < MIN_SLIP_LENGTH ||
    /^(?:typing|_?ast|_typeshed)$/.test(cls.stub.module)
  )
    return false;
  if (similarMembers(inference, owner, use.attr, 1).length === 0 || isSomeMember(inference, use.attr)) return false;
  return [...reasonsBeyondTheClass(inference, owner, use.attr, use)].every((reason) => reason === "open-type");
}

/** Where the one reason left is thin: `except ValueError as error: error.message`, or a slip of a letter under a decorator. */
function isUnlikely(inference: Inference, use: Attribute, owner: KnownValue, reason: Reason): boolean {
  if (owner.kind !== "instance") return false;
  const { cls, claim } = owner;
  // After `isinstance(error, QueryError)`, that test is all that the code knows.
  const typeTest = claim && claim !== "library" && claim.parent.kind === "Call" ? claim.parent : undefined;
  if (isTestedAround(inference, use, typeTest)) return false;
  // Python 2 gave every exception a `message`, and other objects that have one prove nothing about this one.
  const isCaught =
    use.attr === "message" &&
    (owner.origin === "open" || typeTest !== undefined) &&
    (cls.stub ? cls.stub.module === "builtins" && reason === "open-type" : reason === "assigned-elsewhere") &&
    isSubclass(inference, cls, "builtins.BaseException") &&
    (cls.stub !== undefined || !isAssignedElsewhere(inference, owner, use.attr, () => false));
  if (!isCaught && !(reason === "decorator" && isNoDecoratorsWork(inference, use, owner))) return false;
  return [...reasonsBeyondTheClass(inference, owner, use.attr, use)].every(
    (other) => other === reason || (isCaught && other === "assigned-elsewhere"),
  );
}

/** What class decorators typically add: `to_json`, `from_dict`, `schema`. */
const CONVERTER = /^(?:_|(?:to|from|as)_|schema|load|dump)/;

/** A slip of one letter, or a call on `self` of a method that belongs to another class of the project. */
function isNoDecoratorsWork(inference: Inference, use: Attribute, owner: KnownValue): boolean {
  if (similarMembers(inference, owner, use.attr, 1).length > 0) return true;
  const isOwnCall = isCallee(use) && methodOfReceiver(inference, use.value) !== undefined;
  return (
    isOwnCall && !CONVERTER.test(use.attr) && inference.project.search.modulesWhere(use.attr, "defined").length > 0
  );
}

/** Reasons that were there before the change too, when the member did not depend on them. */
const OUTWEIGHED: readonly Reason[] = ["subclass", "assigned-elsewhere", "decorator", "joined-later"];

/** Whether the same use found the member on the same class before the change. */
function wasTakenAway(inference: Inference, use: Attribute, owner: KnownValue): boolean {
  const cls = inference.former && owner.kind !== "module" ? classBehind(inference, owner) : undefined;
  const own = presenceAt(inference, owner, use.attr, use);
  if (!cls?.node || (own !== "absent" && own !== "decorator")) return false;
  // Two branches may each define a class of this name, and a member that one of them never had was not taken away.
  const earlier = formerUses(inference, use).flatMap(({ inference: before, node }) =>
    infer(before, node.value)
      .filter(isKnown)
      .filter((value) => classBehind(before, value)?.qualifiedName === cls.qualifiedName)
      .map((value) => presenceOf(before, value, use.attr)),
  );
  if (earlier.length === 0 || earlier.some((presence) => presence !== "present")) return false;
  const reasons = [...reasonsBeyondTheClass(inference, owner, use.attr, use)];
  if (!reasons.every((reason) => OUTWEIGHED.includes(reason))) return false;
  if (reasons.includes("assigned-elsewhere") && isNewlyAssigned(inference, owner, use.attr)) return false;
  if (own === "decorator" && !mroOf(inference, cls).every((base) => keepsDecorators(inference, base))) return false;
  const isOneOfSeveral = infer(inference, use.value).filter((value) => !isNoneValue(value)).length > 1;
  if ((isOneOfSeveral || reasons.includes("subclass")) && isTestedAround(inference, use)) return false;
  return !reasons.includes("subclass") || !wasPushedDown(inference, cls, use.attr);
}

/** The change moved the member into subclasses, or every class that has instances has it anyway. */
function wasPushedDown(inference: Inference, cls: ClassValue, name: string): boolean {
  const isNewIn = (child: ClassValue) => {
    const before = child.node && formerFrame(inference, child.node);
    if (!child.node || !definesItself(inference, child.node, name)) return false;
    return before?.node.kind !== "ClassDef" || !definesItself(before.inference, before.node, name);
  };
  const family = subclassesOf(inference, cls).flatMap((child) => mroOf(inference, child));
  return (
    family.some(isNewIn) ||
    concreteClassesOf(inference, cls).every((each) => hasAttribute(inference, instanceOf(each), name) !== false)
  );
}

function definesItself(inference: Inference, node: ClassDef, name: string): boolean {
  return classVariables(inference, node).has(name) || receiverStores(inference, node).has(name);
}

/** The change may have moved `self.size = ...` out of the class, to the code that makes the object. */
function isNewlyAssigned(inference: Inference, owner: KnownValue, name: string): boolean {
  const isNew = (module: SourceModule) =>
    outsideStores(inference, module.file.tree)
      .get(name)
      ?.some((store) => formerUses(inference, store).length === 0);
  return (
    isAssignedElsewhere(inference, owner, name, () => false) ||
    inference.project.search.modulesWhere(name, "stored").some(isNew)
  );
}

/** A decorator that the change brings may well be what writes the member now. */
export function keepsDecorators(inference: Inference, { node }: ClassValue): boolean {
  return node?.decorators.every((decorator) => formerUses(inference, decorator).length > 0) ?? true;
}

/** Under `if payment.is_card:`, the code knows more about `payment` than its type says. */
export function isTestedAround(inference: Inference, use: Attribute, apartFrom?: Node): boolean {
  const subject = referenceKey(use.value);
  const mentions = (test: Expression) =>
    descendants(test, use.value.kind).some(
      (node) => referenceKey(node) === subject && node.parent !== test.parent && !isNoneTest(node.parent),
    );
  return guardsAround(inference, use).some(({ test }) => test !== apartFrom && !contains(test, use) && mentions(test));
}

function isNoneTest(node: Node): boolean {
  return node.kind === "Compare" && isNone(node.comparisons[0]?.right);
}

/** The code expects the error, tests for the member, is meant for another Python, or never runs. */
function isExcused(inference: Inference, use: Attribute, owners: readonly KnownValue[]): boolean {
  if (isErrorExpected(inference, use, "AttributeError") || isLazilyEvaluated(inference, use)) return true;
  if (
    isVouchedFor(inference, use, ["attr-defined", "union-attr", "reportAttributeAccessIssue", "unresolved-attribute"])
  )
    return true;
  if (owners.some(claimOf) && (isTypeIgnored(inference, use) || isOnlyForTypeCheckers(inference, use))) return true;
  const isStdlib = (owner: KnownValue) =>
    owner.kind === "module" ? owner.module.kind === "stdlib" : !classBehind(inference, owner)?.node;
  if (owners.some((owner) => restsOnDependency(inference, owner)) && isForOtherInstallation(inference, use))
    return true;
  if (owners.some(isStdlib) && isForOtherEnvironment(inference, use)) return true;
  // `if action == "remove": self.remove()` tests the action, and not the object.
  const isDispatch = (test: Node) => test.kind === "Compare" && test.comparisons[0]?.op === "==" && isCallee(use);
  const namesIt = (test: Node) =>
    descendants(test, "Constant").some((it) => isString(it) && it.value === use.attr && !isDispatch(it.parent));
  const probesOwner = (test: Node) =>
    descendants(test, "Call").some(
      ({ func, args: [first] }) =>
        finalName(func) === "hasattr" && first && referenceKey(first) === referenceKey(use.value),
    );
  return guardsAround(inference, use).some(({ test }) => !contains(test, use) && (namesIt(test) || probesOwner(test)));
}

/**
 * `def send(key: str): key.get_secret_value()`, where no caller is seen to pass a `str`. A name that is so unlike any
 * that builtins have was written for another type, and it may be the annotation that is wrong.
 */
function mayBeMisdeclared(inference: Inference, owner: KnownValue, name: string): boolean {
  const claim = claimOf(owner);
  if (!claim || claim === "library" || classBehind(inference, owner)?.stub?.module !== "builtins") return false;
  if (isContainerMember(inference, name) || similarMembers(inference, owner, name, 1).length > 0) return false;
  return (name.includes("_") || isSomeMember(inference, name)) && isUnbacked(inference, claim);
}
