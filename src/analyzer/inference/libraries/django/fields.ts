// The fields of a Django model, and what an instance holds in each.

import type { Binding } from "../../../scopes/scope.js";
import type { StubReference } from "../../../stdlib/stub.js";
import type { Call, ClassDef } from "../../../syntax/ast.js";
import { argumentOf, isString } from "../../../syntax/shapes.js";
import { classValueOf } from "../../classes/classes.js";
import { stubClass } from "../../declarations/stubs.js";
import { declaredInstance } from "../../declarations/type-values.js";
import { assignedExpression } from "../../flow/origins.js";
import { type Inference, interned } from "../../inference.js";
import { UNKNOWN, type Values } from "../../values/values.js";
import { definitionOf, derivesFrom, derivesOnlyFrom, inheritedIn, lineageOf, publicNamesOf } from "../public-names.js";
import { bindingsIn, classAround, keywordOf } from "../written.js";

const MODEL = /^django\.(?:contrib\.gis\.)?db\.models\.(?:base\.)?Model$/;
const ANY_MODEL =
  /^django\.(?:(?:contrib\.gis\.)?db\.models\.(?:base\.)?Model|contrib\.\w+\.(?:models|base_user)\.\w+(?<!Manager))$/;
const FIELD =
  /^django\.(?:db\.models|contrib\.\w+\.(?:fields|search|db\.models))\.(?:\w+\.)*(\w*(?:Field|ForeignKey|Relation))$/;

export function isModel(inference: Inference, cls: ClassDef | undefined): cls is ClassDef {
  return derivesFrom(inference, cls, ANY_MODEL);
}

export interface Field {
  readonly call: Call;
  /** Django's name for its class, such as `CharField`. Undefined for a class of the project or of another package. */
  readonly type: string | undefined;
}

export function fieldOf(inference: Inference, binding: Binding): Field | undefined {
  const call = assignedExpression(binding);
  if (call?.kind !== "Call") return undefined;
  const type = FIELD.exec(publicNamesOf(inference, call.func)[0] ?? "")?.[1];
  if (type) return { call, type };
  const own = definitionOf(inference, call.func);
  return own?.kind === "ClassDef" && derivesFrom(inference, own, FIELD) ? { call, type: undefined } : undefined;
}

/** Any object in the body may have a `contribute_to_class`, and add what it likes: `MoneyField` adds a currency. */
function mayContribute(inference: Inference, binding: Binding): boolean {
  const call = assignedExpression(binding);
  if (call?.kind !== "Call") return false;
  const isKnown = (name: string) =>
    /^(?:django|builtins|re|decimal|datetime|typing|abc|functools|logging)\./.test(name);
  const own = definitionOf(inference, call.func);
  if (own?.kind === "ClassDef")
    return (
      inheritedIn(inference, own, "contribute_to_class") !== undefined ||
      !lineageOf(inference, own).bases.every(isKnown)
    );
  const names = publicNamesOf(inference, call);
  return names.length === 0 || !names.every(isKnown);
}

/** Undefined unless the project's code shows every field. */
export function fieldsOf(inference: Inference, cls: ClassDef): ReadonlyMap<string, Field> | undefined {
  return knownFields(inference, cls).fields;
}

const knownFields = interned((inference, cls: ClassDef): { readonly fields?: ReadonlyMap<string, Field> } => {
  const { classes } = lineageOf(inference, cls);
  if (!derivesOnlyFrom(inference, cls, MODEL) || inheritedIn(inference, cls, "__init_subclass__")) return {};
  const bindings = classes.toReversed().flatMap((it) => bindingsIn(inference, it));
  if (bindings.some((binding) => mayContribute(inference, binding))) return {};
  const entries = bindings.flatMap((binding) => {
    const field = fieldOf(inference, binding);
    return field ? [[binding.variable.name, field] as const] : [];
  });
  return { fields: new Map(entries) };
});

/** The model that a relation points to: a class, `"self"`, or the name of a class in the same file. */
export function relatedModel(inference: Inference, { call, type }: Field): ClassDef | undefined {
  const target = /^(?:ForeignKey|OneToOneField|ManyToManyField)$/.test(type ?? "")
    ? argumentOf(call, 0, "to")
    : undefined;
  if (!target) return undefined;
  const { variables } = inference.moduleOf(call).file.scopes.module;
  const named =
    isString(target) && (target.value === "self" ? classAround(call) : variables.get(target.value)?.bindings[0]?.node);
  const found = named || definitionOf(inference, target);
  return found?.kind === "ClassDef" && isModel(inference, found) ? found : undefined;
}

const VALUE_TYPES: readonly (readonly [RegExp, StubReference])[] = [
  [/^(?:Char|Text|Slug|Email|URL)Field$/, ["builtins", "str"]],
  [/(?:Integer|Auto)Field$/, ["builtins", "int"]],
  [/^DateField$/, ["datetime", "date"]],
  [/^DateTimeField$/, ["datetime", "datetime"]],
  [/^DurationField$/, ["datetime", "timedelta"]],
  [/^DecimalField$/, ["decimal", "Decimal"]],
];

/** `None` is left out: whether a nullable column is empty depends on the rows, which the code knows and we do not. */
export function fieldValues(inference: Inference, field: Field): Values {
  // A field with choices holds the very member of `Choices` that it was given, until it is loaded again.
  if (keywordOf(field.call, "choices")) return UNKNOWN;
  const related = field.type === "ManyToManyField" ? undefined : relatedModel(inference, field);
  const reference = VALUE_TYPES.find(([pattern]) => pattern.test(field.type ?? ""))?.[1];
  const cls = related ? classValueOf(inference, related) : reference && stubClass(inference, reference);
  return cls ? [declaredInstance(cls, field.call)] : UNKNOWN;
}
