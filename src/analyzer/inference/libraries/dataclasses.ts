// Dataclasses and attrs classes: their fields, and the methods that the decorator writes.

import type { Call, ClassDef, Expression } from "../../syntax/ast.js";
import { frameOf, isStatement } from "../../syntax/navigate.js";
import { decoratorNames, isDecoratedWith } from "../calls/decorators.js";
import { hasUnknownBase, mroOf } from "../classes/classes.js";
import { headOfAnnotation } from "../declarations/annotations.js";
import { stubClass } from "../declarations/stubs.js";
import { annotatedValues } from "../declarations/type-values.js";
import { infer } from "../expressions.js";
import { type Inference, query } from "../inference.js";
import { onlyConstant, qualifiedNameOf } from "../values/value-sets.js";
import {
  type Arguments,
  type ClassValue,
  instanceOf,
  type Member,
  type SignatureParameter,
  UNKNOWN,
  type Values,
} from "../values/values.js";
import type { Library } from "./library.js";

const ATTRS_DECORATOR = /^attrs?\.(?:s|attrs|attributes|dataclass|define|mutable|frozen)$/;
const DATACLASS_DECORATOR = /^(?:dataclasses|pydantic\.dataclasses|marshmallow_dataclass)\.dataclass$/;

export const dataclasses: Library = {
  modules: ["dataclasses", "attr", "attrs", "pydantic", "marshmallow_dataclass"],
  call: (inference, callee, args) => (callee === "dataclasses.field" ? fieldCallValues(inference, args) : undefined),
  keepsClass: isFieldDecorator,
  generatedMember,
  memberValues: (inference, member, through) => (through === "instance" ? fieldValues(inference, member) : undefined),
};

function isFieldDecorator(name: string): boolean {
  return DATACLASS_DECORATOR.test(name) || ATTRS_DECORATOR.test(name);
}

export interface FieldClass {
  readonly library: "dataclasses" | "attrs" | "other";
  /** The decorator, when it is written with arguments. */
  readonly call: Call | undefined;
}

export const fieldClassOf = query(undefined, (inference, cls: ClassValue): FieldClass | undefined => {
  for (const decorator of cls.node?.decorators ?? []) {
    const name = decoratorNames(inference, decorator).find(isFieldDecorator);
    if (name === undefined) continue;
    const library = name === "dataclasses.dataclass" ? "dataclasses" : ATTRS_DECORATOR.test(name) ? "attrs" : "other";
    return { library, call: decorator.kind === "Call" ? decorator : undefined };
  }
  return undefined;
});

function flag(inference: Inference, call: Call | undefined, name: string): boolean | undefined {
  const keyword = call?.keywords.find((candidate) => candidate.name === name);
  const value = keyword && onlyConstant(infer(inference, keyword.value));
  return value?.type === "bool" ? value.value : undefined;
}

function fieldCall(inference: Inference, value: Expression | undefined): Call | undefined {
  const isField =
    value?.kind === "Call" &&
    infer(inference, value.func).some((callee) => qualifiedNameOf(callee) === "dataclasses.field");
  return isField ? value : undefined;
}

/** What a `field(...)` call leaves in the class: its default in a dataclass, and a bare `Field` where none picks it up. */
function fieldCallValues(inference: Inference, { call, keywords }: Arguments): Values {
  const frame = call && frameOf(call);
  if (!call || frame?.kind !== "ClassDef" || !isStatement(call.parent)) return UNKNOWN;
  if (call.parent.kind === "AnnAssign" && frame.decorators.length + frame.bases.length + frame.keywords.length > 0) {
    return keywords.get("default")?.values() ?? UNKNOWN;
  }
  const cls = stubClass(inference, ["dataclasses", "Field"]);
  return cls ? [instanceOf(cls)] : UNKNOWN;
}

/** Undefined when a base may add fields that we cannot see. */
function initParameters(inference: Inference, cls: ClassValue): SignatureParameter[] | undefined {
  if (hasUnknownBase(inference, cls)) return undefined;
  const fields = new Map<string, SignatureParameter | undefined>();
  for (const base of mroOf(inference, cls).toReversed()) {
    const fieldClass = fieldClassOf(inference, base);
    if (!fieldClass || !base.node) continue;
    if (fieldClass.library !== "dataclasses") return undefined;
    let isKeywordOnly = flag(inference, fieldClass.call, "kw_only") ?? false;
    for (const statement of base.node.body) {
      if (statement.kind === "If") return undefined;
      if (statement.kind !== "AnnAssign" || statement.target.kind !== "Name") continue;
      const name = statement.target.id;
      const wrapper = headOfAnnotation(inference, statement.annotation);
      const isMarker = name === "_" || wrapper === "dataclasses.KW_ONLY";
      isKeywordOnly ||= isMarker;
      if (isMarker || wrapper === "typing.ClassVar") continue;
      const call = fieldCall(inference, statement.value);
      // A field without a default of its own takes a class attribute of its name as one, also an inherited one.
      const hasDefault = call
        ? call.keywords.some((keyword) => keyword.name === undefined || keyword.name.startsWith("default"))
        : statement.value !== undefined || hasClassAttribute(inference, base, name);
      const mode = (flag(inference, call, "kw_only") ?? isKeywordOnly) ? "keyword-only" : "positional";
      fields.set(
        name,
        flag(inference, call, "init") === false
          ? undefined
          : { name, mode, hasDefault, annotation: statement.annotation },
      );
    }
  }
  const parameters = [...fields.values()].filter((field) => field !== undefined);
  return [
    ...parameters.filter(({ mode }) => mode === "positional"),
    ...parameters.filter(({ mode }) => mode === "keyword-only"),
  ];
}

function hasClassAttribute(inference: Inference, cls: ClassValue, name: string): boolean {
  return mroOf(inference, cls).some(({ node }) => {
    const variable = node && inference.moduleOf(node).file.scopes.scopeInside(node).variables.get(name);
    return variable?.bindings.some(({ kind }) => kind !== "annotation");
  });
}

const GENERATED = new Set([
  "__dataclass_fields__",
  "__dataclass_params__",
  "__match_args__",
  "__replace__",
  "__attrs_attrs__",
  "__attrs_init__",
]);
const HASH_FLAGS = ["frozen", "unsafe_hash", "hash"];
const ORDERING = new Set(["__lt__", "__le__", "__gt__", "__ge__"]);

function isHashable(inference: Inference, node: ClassDef, { call }: FieldClass): boolean {
  return (
    HASH_FLAGS.some((name) => flag(inference, call, name)) ||
    isDecoratedWith(inference, node, ["attr.frozen", "attrs.frozen"])
  );
}

function generatedMember(inference: Inference, cls: ClassValue, name: string): Values | undefined {
  if (
    !cls.node?.decorators.length ||
    (name !== "__init__" && name !== "__hash__" && !GENERATED.has(name) && !ORDERING.has(name))
  )
    return undefined;
  const fieldClass = fieldClassOf(inference, cls);
  if (!fieldClass) return undefined;
  if (ORDERING.has(name)) return flag(inference, fieldClass.call, "order") ? UNKNOWN : undefined;
  if (name === "__hash__") return isHashable(inference, cls.node, fieldClass) ? UNKNOWN : undefined;
  if (name !== "__init__") return UNKNOWN;
  if (flag(inference, fieldClass.call, "init") === false) return undefined;
  const parameters = initParameters(inference, cls);
  if (!parameters) return UNKNOWN;
  return [
    {
      kind: "function",
      name,
      qualifiedName: `${cls.qualifiedName}.${name}`,
      owner: cls,
      generated: [{ name: "__dataclass_self__", mode: "positional-only" }, ...parameters],
    },
  ];
}

/** What an instance holds in a field, which is not the default or the `field()` call that the class body shows. */
function fieldValues(inference: Inference, { owner, bindings }: Member): Values | undefined {
  const fieldClass = owner.node?.decorators.length ? fieldClassOf(inference, owner) : undefined;
  const statement = bindings[0]?.node.parent;
  if (!fieldClass || bindings.some(({ kind }) => kind === "function" || kind === "class")) return undefined;
  if (statement?.kind !== "AnnAssign") return fieldClass.library === "attrs" ? UNKNOWN : undefined;
  if (headOfAnnotation(inference, statement.annotation) === "typing.ClassVar") return undefined;
  // A converter, or a descriptor as the default, may make anything of the argument.
  const isConverted =
    statement.value?.kind === "Call" &&
    fieldClass.library !== "dataclasses" &&
    statement.value.keywords.some(({ name }) => name === "converter");
  return isConverted ? UNKNOWN : annotatedValues(inference, statement.annotation);
}
