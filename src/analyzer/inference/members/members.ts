// What a class's namespace holds.

import type { Variable } from "../../scopes/scope.js";
import type { ClassDef } from "../../syntax/ast.js";
import { isInventedBase, mroOf, stubBasesOf } from "../classes/classes.js";
import { stubClassMember } from "../declarations/stubs.js";
import { type Inference, interned, namedQuery } from "../inference.js";
import { askLibraries } from "../libraries/index.js";
import { reachingValues } from "../names/names.js";
import { asChanged } from "../values/value-sets.js";
import { type ClassValue, type Member, UNKNOWN, type Values } from "../values/values.js";

export function classVariables(inference: Inference, node: ClassDef): ReadonlyMap<string, Variable> {
  return inference.moduleOf(node).file.scopes.scopeInside(node).variables;
}

export function ownMemberNames(inference: Inference, cls: ClassValue): string[] {
  if (cls.node) return [...classVariables(inference, cls.node).keys()];
  return cls.stub ? Object.keys(cls.stub.entry.members) : [...(cls.made?.members?.keys() ?? [])];
}

const variableAnswers = interned((_inference, _cls: ClassValue) => new Map());

function variableValues(inference: Inference, cls: ClassValue, variable: Variable): Values {
  return inference.solver.answer(variableAnswers(inference, cls), variable, UNKNOWN, () => {
    const { flow } = inference.moduleOf(variable.scope.node).file;
    return asChanged(reachingValues(inference, variable, flow.reachingEnd(variable)));
  });
}

/** A member as the class statement, stub or call spells it out, without what decorators add. */
export function writtenMember(inference: Inference, cls: ClassValue, name: string): Member | undefined {
  if (cls.node) {
    const variables = classVariables(inference, cls.node);
    const variable = variables.get(name) ?? variables.get(unmangled(cls, name));
    return (
      variable && {
        name,
        owner: cls,
        bindings: variable.bindings,
        values: () => variableValues(inference, cls, variable),
      }
    );
  }
  const values = cls.made ? cls.made.members?.get(name)?.values : stubMember(inference, cls, name);
  return values && { name, owner: cls, bindings: [], values };
}

/** `__total` for `_Cart__total` in `Cart`. */
export function unmangled(cls: ClassValue, name: string): string {
  if (!name.startsWith("_") || name.startsWith("__")) return name;
  const prefix = `_${cls.name.replace(/^_+/, "")}`;
  return name.startsWith(`${prefix}__`) ? name.slice(prefix.length) : name;
}

const lendersOf = interned((inference, cls: ClassValue): readonly ClassValue[] => {
  const lenders = (owner: ClassValue): ClassValue[] =>
    stubBasesOf(inference, owner).flatMap((base) => (isInventedBase(cls, base) ? [base, ...lenders(base)] : []));
  return [...new Set([cls, ...lenders(cls)])];
});

function stubMember(inference: Inference, cls: ClassValue, name: string): (() => Values) | undefined {
  const lender = lendersOf(inference, cls).find(({ stub }) => stub && Object.hasOwn(stub.entry.members, name));
  if (!lender) return undefined;
  const values = () => stubClassMember(inference, lender, name) ?? UNKNOWN;
  if (lender === cls) return values;
  // A borrowed method is the class's own at run time, and never abstract.
  return () =>
    values().map((value) => {
      if (value.kind !== "function" || !value.stub) return value;
      const { isAbstract: _, ...entry } = value.stub.entry;
      return {
        ...value,
        owner: cls,
        declaredBy: lender,
        qualifiedName: `${cls.qualifiedName}.${name}`,
        stub: { entry, isNative: cls.stub?.isNative ?? false },
      };
    });
}

export function ownMember(inference: Inference, cls: ClassValue, name: string): Member | undefined {
  const written = writtenMember(inference, cls, name);
  if (written || cls.stub) return written;
  const values = askLibraries(inference, cls, (library) => library.generatedMember?.(inference, cls, name));
  return values && { name, owner: cls, bindings: [], values: () => values };
}

export function findMemberAmong(
  inference: Inference,
  classes: readonly ClassValue[],
  name: string,
): Member | undefined {
  for (const cls of classes) {
    const member = ownMember(inference, cls, name);
    if (member) return member;
  }
  return undefined;
}

/** The first along the method resolution order. */
export const findMember = namedQuery(undefined, (inference, cls: ClassValue, name): Member | undefined =>
  findMemberAmong(inference, mroOf(inference, cls), name),
);
