// What Django adds to a model class and to a `Choices` class.

import type { ClassDef } from "../../../syntax/ast.js";
import { classValueOf } from "../../classes/classes.js";
import { subclassesOf } from "../../classes/subclasses.js";
import { assignedExpression } from "../../flow/origins.js";
import type { Inference } from "../../inference.js";
import { type ClassValue, type Member, UNKNOWN, type Values } from "../../values/values.js";
import type { Adder, Addition } from "../library.js";
import { derivesFrom, derivesOnlyFrom, hasPublicName, inheritedIn, lineageOf } from "../public-names.js";
import { bindingsIn, isConstant, writtenIn } from "../written.js";
import { mayBeAddedByProject } from "./added-names.js";
import { type Field, fieldOf, fieldsOf, fieldValues, isModel } from "./fields.js";

export const MANAGER = "django.db.models.Manager()";
const CHOICES = /^django\.db\.models\.(?:enums\.)?(?:Text|Integer)?Choices$/;

/** What `Model` and its metaclass define, from Django 2.2 to 6.0. */
const MODEL_MEMBERS = new Set(
  `DoesNotExist Meta MultipleObjectsReturned NotUpdated add_to_class adelete arefresh_from_db asave check clean
  clean_fields date_error_message delete from_db full_clean get_constraints get_deferred_fields id mro objects pk
  prepare_database_save refresh_from_db save save_base serializable_value unique_error_message validate_constraints
  validate_unique`.split(/\s+/),
);

/** Accessors of reverse relations, links to parent tables, and Django's private state. */
const PATTERNED_MEMBER = /^_|_set$|_ptr(?:_id)?$|^[gs]et_\w+_order$|^get_(?:next|previous)_in_order$/;
/** `customer_id`, `get_state_display`, `get_next_by_date`, `lines__count`, and `title_de` of django-modeltranslation. */
const MADE_FROM_FIELD = [
  /^(\w+)_id$/,
  /^get_(\w+)_display$/,
  /^get_(?:next|previous)_by_(\w+)$/,
  /^(\w+?)_[a-z]{2}(?:_[a-z]{2,4})?$/,
];

export function isMadeFromField(fields: ReadonlyMap<string, Field>, name: string): boolean {
  return MADE_FROM_FIELD.some((pattern) => fields.has(pattern.exec(name)?.[1] ?? ""));
}

/** By other models, by queries, or as the link to a subclass's table. */
export function mayBeAddedFromOutside(inference: Inference, cls: ClassDef, name: string): boolean {
  return (
    mayBeAddedByProject(inference, name) ||
    subclassesOf(inference, classValueOf(inference, cls)).some((child) => child.name.toLowerCase() === name)
  );
}

export function addsMember(inference: Inference, cls: ClassDef, name: string, by: Adder): Addition | undefined {
  if (derivesOnlyFrom(inference, cls, CHOICES)) return /^[A-Z]/.test(name) ? "never" : "possible";
  const fields = fieldsOf(inference, cls);
  if (!fields) return isModel(inference, cls) ? "possible" : undefined;
  // An abstract model counts on subclasses, which may be in the projects that install it.
  if (isAbstract(inference, cls)) return "possible";
  // `annotate(Count("lines"))` gives `lines__count`.
  if (MODEL_MEMBERS.has(name) || PATTERNED_MEMBER.test(name) || name.includes("__") || isMadeFromField(fields, name))
    return "possible";
  return by === "anyone" && mayBeAddedFromOutside(inference, cls, name) ? "possible" : "unlikely";
}

function isAbstract(inference: Inference, cls: ClassDef): boolean {
  const meta = writtenIn(inference, cls, "Meta");
  const flag = meta?.kind === "ClassDef" ? writtenIn(inference, meta, "abstract") : undefined;
  return flag !== undefined && !(flag.kind === "Constant" && isConstant(flag, false));
}

function managerOf(inference: Inference, cls: ClassValue): Values {
  return cls.node && !isAbstract(inference, cls.node)
    ? [{ kind: "external", qualifiedName: MANAGER, about: cls }]
    : UNKNOWN;
}

export function generatedMember(inference: Inference, cls: ClassValue, name: string): Values | undefined {
  const { node } = cls;
  if (name !== "objects" || !node || !fieldsOf(inference, node) || inheritedIn(inference, node, name)) return undefined;
  return managerOf(inference, cls);
}

export function memberValues(
  inference: Inference,
  { owner, bindings }: Member,
  through: "instance" | "class",
): Values | undefined {
  const binding = bindings.at(-1);
  if (binding?.kind !== "assignment") return undefined;
  // `SMALL = "s", "Small"` makes a member whose value is `"s"`.
  if (derivesFrom(inference, owner.node, CHOICES)) return UNKNOWN;
  if (!isModel(inference, owner.node)) return undefined;
  const field = fieldOf(inference, binding);
  if (field) return through === "instance" ? fieldValues(inference, field) : UNKNOWN;
  const value = assignedExpression(binding);
  // A manager is bound to each model that inherits it.
  return value?.kind === "Call" && hasPublicName(inference, value, /^django\..*(?:Manager|as_manager)\(\)/)
    ? UNKNOWN
    : undefined;
}

/** `Model.__init__` takes the fields, their `_id` forms and properties, and raises `TypeError` for any other keyword. */
export function acceptedKeywords(inference: Inference, cls: ClassDef): string[] | undefined {
  const fields = fieldsOf(inference, cls);
  if (!fields || inheritedIn(inference, cls, "__init__") || inheritedIn(inference, cls, "__new__")) return undefined;
  const { classes } = lineageOf(inference, cls);
  const parents = classes.slice(1).flatMap(({ name }) => [`${name.toLowerCase()}_ptr`, `${name.toLowerCase()}_ptr_id`]);
  const mayBeProperties = classes
    .flatMap((it) => bindingsIn(inference, it))
    .filter(({ node }) => node.kind !== "FunctionDef" || node.decorators.length > 0);
  const ids = [...fields.keys()].map((name) => `${name}_id`);
  return [...new Set(["pk", "id", ...mayBeProperties.map(({ variable }) => variable.name), ...ids, ...parents])];
}
