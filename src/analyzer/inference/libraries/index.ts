// Finds the library models that apply, and asks them.

import { remember } from "../../project/memo.js";
import type { Expression, FunctionDef } from "../../syntax/ast.js";
import type { Activation } from "../calls/activation.js";
import { decoratorNames } from "../calls/decorators.js";
import { basesOf, classValueOf } from "../classes/classes.js";
import { infer } from "../expressions.js";
import { type Inference, query } from "../inference.js";
import { qualifiedNameOf } from "../values/value-sets.js";
import type { Arguments, ClassValue, External, Values } from "../values/values.js";
import { alembic } from "./alembic.js";
import { arrays } from "./arrays.js";
import { builtins } from "./builtins.js";
import { celery } from "./celery.js";
import { classMarkers } from "./class-markers.js";
import { click } from "./click.js";
import { dataclasses } from "./dataclasses.js";
import { django } from "./django/django.js";
import { enums } from "./enums.js";
import { factoryBoy } from "./factory-boy.js";
import { fastapi } from "./fastapi.js";
import { flask } from "./flask.js";
import { functools } from "./functools.js";
import type { Adder, Addition, Decoration, Library } from "./library.js";
import { namedTuples } from "./named-tuples.js";
import { properties } from "./properties.js";
import { decoratorsOf, lineageOf } from "./public-names.js";
import { pydantic } from "./pydantic/pydantic.js";
import { pytest } from "./pytest/pytest.js";
import { setuptools } from "./setuptools.js";
import { sqlalchemy } from "./sqlalchemy.js";
import { subprocess } from "./subprocess.js";
import { typer } from "./typer.js";
import { typing } from "./typing.js";
import { unittest } from "./unittest.js";
import { zope } from "./zope.js";

/** A function, since the models and this file import each other. The first answer counts: Django overrules `enum`. */
export function allLibraries(): readonly Library[] {
  all ??= [
    ...[django, sqlalchemy, pydantic, pytest, alembic, fastapi, flask, click, typer, celery],
    ...[factoryBoy, setuptools, zope, properties, arrays, classMarkers],
    ...[builtins, typing, namedTuples, enums, dataclasses, functools, subprocess, unittest],
  ];
  return all;
}

let all: readonly Library[] | undefined;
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
const marksOf = query([], (inference, cls: ClassValue): readonly string[] => {
  const { node, made, stub, qualifiedName } = cls;
  if (stub) return stub.module === "builtins" ? [] : [qualifiedName];
  const heads = node
    ? node.bases.map((base) => (base.kind === "Subscript" ? base.value : base))
    : made
      ? [made.call.func]
      : [];
  const named = heads.flatMap((head) => infer(inference, head)).flatMap((value) => qualifiedNameOf(value) ?? []);
  // `Base = declarative_base()` is no class that we can see, and has no name of its own.
  const isSeen = !node || basesOf(inference, cls).every((base) => base !== undefined);
  if (!isSeen) named.push(...lineageOf(inference, node).bases);
  return [...named, ...(node?.decorators ?? []).flatMap((decorator) => decoratorNames(inference, decorator))];
});

const librariesOf = query(NONE_APPLY, (inference, cls: ClassValue): readonly Library[] => {
  const found = new Set(marksOf(inference, cls).flatMap(librariesNamed));
  for (const base of basesOf(inference, cls))
    for (const library of base ? librariesOf(inference, base) : []) found.add(library);
  return found.size === 0 ? NONE_APPLY : allLibraries().filter((library) => found.has(library));
});

export function firstAnswer<Answer>(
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

/** Undefined when no model knows this decorator of `fn`. */
export function decorationBy(inference: Inference, decorator: Expression, fn: FunctionDef): Decoration | undefined {
  const found = decoratorsOf(inference, fn).find(({ node }) => node === decorator);
  return (
    found && firstAnswer(librariesNamed(found.name), (library) => library.decoration?.(found.name, fn, found.call))
  );
}

/** Undefined unless a model knows all that the class's bases outside the project give it. */
export function additionTo(
  inference: Inference,
  cls: ClassValue,
  name: string,
  by: Adder = "anyone",
): Addition | undefined {
  const { node } = cls;
  return node && askLibraries(inference, cls, (library) => library.addsMember?.(inference, node, name, by));
}

/** What calling `Order.objects.get` gives, or iterating `Order.objects.all()`. */
export function modelledUse(
  inference: Inference,
  { qualifiedName, about }: External,
  use: "call" | "item",
): Values | undefined {
  return (
    about &&
    firstAnswer(librariesNamed(qualifiedName), (library) => library.useOf?.(inference, qualifiedName, about, use))
  );
}

/** The class and its ancestors in the project. */
export function modelledAncestors(inference: Inference, cls: ClassValue): ClassValue[] {
  return cls.node ? lineageOf(inference, cls.node).classes.map((node) => classValueOf(inference, node)) : [cls];
}

export function isNeverReturningName(callee: string): boolean {
  return librariesNamed(callee).some((library) => library.neverReturns?.(callee));
}

export function isLibraryObject(inference: Inference, node: Expression): boolean {
  return allLibraries().some((library) => library.isOwnObject?.(inference, node));
}
