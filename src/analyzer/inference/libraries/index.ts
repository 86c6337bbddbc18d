// Finds the library models that apply, and asks them.

import { remember } from "../../project/memo.js";
import type { Activation } from "../calls/activation.js";
import { decoratorNames } from "../calls/decorators.js";
import { basesOf } from "../classes/classes.js";
import { infer } from "../expressions.js";
import { type Inference, query } from "../inference.js";
import { qualifiedNameOf } from "../values/value-sets.js";
import type { Arguments, ClassValue, Values } from "../values/values.js";
import { builtins } from "./builtins.js";
import { dataclasses } from "./dataclasses.js";
import { enums } from "./enums.js";
import { functools } from "./functools.js";
import type { Library } from "./library.js";
import { namedTuples } from "./named-tuples.js";
import { typing } from "./typing.js";

/** A function, since the models and this file import each other. */
function allLibraries(): readonly Library[] {
  return [builtins, typing, namedTuples, enums, dataclasses, functools];
}

let byModule: Map<string, Library[]> | undefined;

/** The models of the package that a qualified name belongs to. */
export function librariesNamed(qualifiedName: string): readonly Library[] {
  if (!byModule) {
    byModule = new Map();
    for (const library of allLibraries())
      for (const module of library.modules) remember(byModule, module, (): Library[] => []).push(library);
  }
  const dot = qualifiedName.indexOf(".");
  return byModule.get(dot < 0 ? qualifiedName : qualifiedName.slice(0, dot)) ?? NONE_APPLY;
}

const NONE_APPLY: readonly Library[] = [];

/** The names of the bases that we cannot see, the decorators and the maker of one class. */
const marksOf = query([], (inference, { node, made, stub, qualifiedName }: ClassValue): readonly string[] => {
  if (stub) return stub.module === "builtins" ? [] : [qualifiedName];
  const heads = node
    ? node.bases.map((base) => (base.kind === "Subscript" ? base.value : base))
    : made
      ? [made.call.func]
      : [];
  const named = heads.flatMap((head) => infer(inference, head)).flatMap((value) => qualifiedNameOf(value) ?? []);
  return [...named, ...(node?.decorators ?? []).flatMap((decorator) => decoratorNames(inference, decorator))];
});

const librariesOf = query(NONE_APPLY, (inference, cls: ClassValue): readonly Library[] => {
  const found = new Set(marksOf(inference, cls).flatMap(librariesNamed));
  for (const base of basesOf(inference, cls))
    for (const library of base ? librariesOf(inference, base) : []) found.add(library);
  return found.size === 0 ? NONE_APPLY : allLibraries().filter((library) => found.has(library));
});

function firstAnswer<Answer>(
  libraries: readonly Library[],
  ask: (library: Library) => Answer | undefined,
): Answer | undefined {
  for (const library of libraries) {
    const answer = ask(library);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

/** The first answer among the models that apply to the class. */
export function askLibraries<Answer>(
  inference: Inference,
  cls: ClassValue,
  ask: (library: Library) => Answer | undefined,
): Answer | undefined {
  return firstAnswer(librariesOf(inference, cls), ask);
}

/** Undefined when the callee has no model, or its model does not cover these arguments. */
export function modelledCall(
  inference: Inference,
  callee: string | undefined,
  args: Arguments,
  caller: Activation | undefined,
): Values | undefined {
  return callee === undefined
    ? undefined
    : firstAnswer(librariesNamed(callee), (library) => library.call?.(inference, callee, args, caller));
}
