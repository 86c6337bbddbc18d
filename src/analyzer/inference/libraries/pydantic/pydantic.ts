// pydantic 1 and 2, and pydantic-settings.

import type { Call, ClassDef, FunctionDef } from "../../../syntax/ast.js";
import { isString } from "../../../syntax/shapes.js";
import { isSubclass } from "../../classes/classes.js";
import { annotatedValues, declaredInstance } from "../../declarations/type-values.js";
import type { Inference } from "../../inference.js";
import { type ClassValue, itemOf, type Member, type Signature, UNKNOWN, type Values } from "../../values/values.js";
import { PROPERTY } from "../decorations.js";
import type { Addition, Library, Mistake } from "../library.js";
import { decoratorsOf, derivesFrom, findDecorator, inheritedIn } from "../public-names.js";
import { callableClass } from "../typing.js";
import { classAround, keywordOf } from "../written.js";
import { ANY_MODEL, declarationOf, fieldKeywordsOf, showsAllFields } from "./fields.js";
import { extraOf, maySet } from "./settings.js";
import { VALIDATOR, validatorDecoration } from "./validators.js";

const CLOSED_MODEL = /^pydantic(?:_settings)?\.(?:\w+\.)*(?:BaseModel|BaseSettings|GenericModel)$/;
const MODEL_MEMBER =
  /^(?:_|model_|settings_|parse_(?:file|obj|raw)$)|^(?:Config|construct|copy|dict|fields|from_orm|json|mro|register|schema|schema_json|update_forward_refs|validate)$/;
const PARSER = /^(?:model_validate(?:_json|_strings)?|parse_obj|parse_raw|from_orm)$/;

export const pydantic: Library = {
  modules: ["pydantic", "pydantic_settings", "sqlmodel"],
  // These stand for a default that pydantic makes later.
  call: (_inference, callee) => (/\.(?:Field|PrivateAttr)$/.test(callee) ? UNKNOWN : undefined),
  decoration: (name, fn, call) => (name.endsWith(".computed_field") ? PROPERTY : validatorDecoration(name, fn, call)),
  mistakesInFunction,
  generatedMember,
  memberValues,
  addsMember,
  constructorOf,
  mistakesInCall,
  // Version 1 passes `values`, `config` and `field` by name, and version 2 counts the parameters.
  supplyOf: (inference, _parameter, fn) => (findDecorator(inference, fn, VALIDATOR) ? "by-name" : undefined),
  setsUpInstance: (inference, method, cls) =>
    isModel(inference, cls) &&
    (method.name === "model_post_init" || findDecorator(inference, method, VALIDATOR) !== undefined),
  isDeclaration: (inference, cls) => isModel(inference, cls.name === "Config" ? (classAround(cls) ?? cls) : cls),
};

function isModel(inference: Inference, cls: ClassDef | undefined): cls is ClassDef {
  return derivesFrom(inference, cls, ANY_MODEL);
}

/** `Order.model_validate(data)` gives an order. */
function generatedMember(inference: Inference, cls: ClassValue, name: string): Values | undefined {
  const callable =
    PARSER.test(name) &&
    isModel(inference, cls.node) &&
    !inheritedIn(inference, cls.node, name) &&
    callableClass(inference);
  return callable ? [declaredInstance(callable, "library", [itemOf([declaredInstance(cls, "library")])])] : undefined;
}

/** A field holds its declared type, whatever its default is. */
function memberValues(
  inference: Inference,
  { owner, bindings }: Member,
  through: "instance" | "class",
): Values | undefined {
  const binding = bindings.findLast(({ node }) => node.parent.kind === "AnnAssign");
  const declaration = declarationOf(inference, binding);
  if (!declaration || !isModel(inference, owner.node)) return undefined;
  const values = through === "instance" ? annotatedValues(inference, declaration.annotation) : UNKNOWN;
  const hasEnum = values.some((it) => it.kind === "instance" && isSubclass(inference, it.cls, "enum.Enum"));
  return hasEnum && maySet(inference, owner.node, "use_enum_values") ? UNKNOWN : values;
}

function addsMember(inference: Inference, cls: ClassDef, name: string): Addition | undefined {
  if (!isModel(inference, cls)) return undefined;
  if (MODEL_MEMBER.test(name) || !showsAllFields(inference, cls, CLOSED_MODEL)) return "possible";
  const extra = extraOf(inference, cls);
  if (extra !== "ignore" && extra !== "forbid") return "possible";
  // `model_copy(update={"note": ...})` and version 1's `construct(note=...)` store whatever they are given.
  const { search } = inference.project;
  const naming = [...search.modulesWhere(name, "strings"), ...search.modulesWhere(name, "keywords")];
  const maySlipIn = naming.some((module) => {
    const { called, keywords } = module.file.summary;
    return (
      called.includes("construct") ||
      (keywords.includes("update") && called.some((it) => it === "model_copy" || it === "copy"))
    );
  });
  return maySlipIn ? "unlikely" : "never";
}

function constructorOf(inference: Inference, cls: ClassDef): Signature | undefined {
  const fields = fieldKeywordsOf(inference, cls);
  return fields && (extraOf(inference, cls) === "forbid" ? fields : [...fields, { name: "**extra", mode: "**" }]);
}

/** By default a keyword that is no field is dropped without a word. */
function mistakesInCall(inference: Inference, call: Call, cls: ClassDef): Mistake[] | undefined {
  const fields = call.keywords.length > 0 ? fieldKeywordsOf(inference, cls) : undefined;
  if (!fields || extraOf(inference, cls) !== "ignore") return undefined;
  return call.keywords.flatMap((at): Mistake[] => {
    const { name } = at;
    if (name === undefined || fields.some((field) => field.name === name)) return [];
    return [{ kind: "unknown-field", at, name, owner: cls.name, outcome: "ignored" }];
  });
}

/** pydantic refuses to make a class whose validator names a field that it lacks. */
function mistakesInFunction(inference: Inference, fn: FunctionDef): Mistake[] {
  const cls = classAround(fn);
  if (!cls || !showsAllFields(inference, cls, CLOSED_MODEL)) return [];
  return decoratorsOf(inference, fn).flatMap(({ name, call }) => {
    if (!call || !/\.(?:field_validator|validator|field_serializer)$/.test(name)) return [];
    if (keywordOf(call, "check_fields") || call.keywords.some((keyword) => keyword.name === undefined)) return [];
    const names = call.args.filter(isString);
    const unknown = names.some(({ value }) => value === "*")
      ? []
      : names.filter(({ value }) => !inheritedIn(inference, cls, value));
    return unknown.map(
      (at): Mistake => ({
        kind: "unknown-field",
        at,
        name: at.value,
        owner: cls.name,
        outcome: "raises",
        isCertain: true,
      }),
    );
  });
}
