// Managers and querysets: the rows that they give, and the field names that their methods take.

import type { Call, ClassDef, Node } from "../../../syntax/ast.js";
import { isString } from "../../../syntax/shapes.js";
import { classValueOf } from "../../classes/classes.js";
import { subclassDefines } from "../../classes/subclasses.js";
import { declaredInstance } from "../../declarations/type-values.js";
import type { Inference } from "../../inference.js";
import { onlyValue } from "../../values/value-sets.js";
import { type Arguments, type ClassValue, itemOf, sequence, UNKNOWN, type Values } from "../../values/values.js";
import type { Mistake } from "../library.js";
import { fieldsOf, isModel, relatedModel } from "./fields.js";
import { acceptedKeywords, isMadeFromField, mayBeAddedFromOutside } from "./models.js";

const QUERYSET = "django.db.models.QuerySet()";
const METHOD = /^django\.db\.models\.(?:Manager|QuerySet)\(\)\.(\w+)$/;
const KEEPS_ROWS =
  /^(?:all|filter|exclude|annotate|alias|order_by|reverse|distinct|none|select_related|prefetch_related|defer|only|using|select_for_update)$/;
/** `first` and `last` may give `None`, but code that calls them mostly knows that there is a row. */
const GIVES_ROW = /^(?:get|create|first|last|earliest|latest)$/;

function rowOf(cls: ClassValue): Values {
  return [declaredInstance(cls, "library")];
}

export function useOf(
  _inference: Inference,
  name: string,
  about: ClassValue,
  use: "call" | "item",
): Values | undefined {
  if (use === "item") return name === QUERYSET ? rowOf(about) : undefined;
  const method = METHOD.exec(name)?.[1] ?? "";
  if (KEEPS_ROWS.test(method)) return [{ kind: "external", qualifiedName: QUERYSET, about }];
  if (/^(?:get|update)_or_create$/.test(method)) return [sequence("tuple", [itemOf(rowOf(about)), itemOf(UNKNOWN)])];
  return GIVES_ROW.test(method) ? rowOf(about) : undefined;
}

export function shortcutResult(inference: Inference, callee: string, { positional }: Arguments): Values | undefined {
  if (!/^(?:django\.shortcuts|rest_framework\.generics)\.get_object_or_404$/.test(callee)) return undefined;
  const cls = onlyValue(positional[0]?.values());
  return cls?.kind === "class" && isModel(inference, cls.node) ? rowOf(cls) : UNKNOWN;
}

const TAKES_LOOKUPS = /^a?(?:filter|exclude|get|get_or_create|update_or_create|update)$/;
const TAKES_NAMES = /^(?:order_by|values|values_list|only|defer|select_related|distinct|earliest|latest)$/;
const OWN_KEYWORDS = /^(?:(?:create_)?defaults|_.*)$/;
/** What may follow a relation in the place of one of its fields. */
const RELATION_LOOKUP = /^(?:exact|in|isnull|gt|gte|lt|lte|count|sum|avg|max|min)$/;

/** `method` is undefined for a call of the model itself. */
export function mistakesInCall(inference: Inference, call: Call, cls: ClassDef, method: string | undefined): Mistake[] {
  const name = method === undefined ? "create" : (METHOD.exec(method)?.[1] ?? "");
  const keywords = call.keywords.flatMap((at) =>
    at.name === undefined || OWN_KEYWORDS.test(at.name) ? [] : [{ at, path: at.name }],
  );
  if (/^a?create$/.test(name)) {
    const accepted = keywords.length > 0 ? acceptedKeywords(inference, cls) : undefined;
    const unknown = accepted ? keywords.filter(({ path }) => !accepted.includes(path)) : [];
    return unknown.flatMap(({ at, path }) => unknownField(inference, cls, [path], at));
  }
  const names = call.args.filter(isString).map((at) => ({ at, path: at.value.replace(/^-/, "") }));
  const paths = TAKES_LOOKUPS.test(name) ? keywords : TAKES_NAMES.test(name) ? names : [];
  return paths.flatMap(({ at, path }) =>
    /^\w+$/.test(path) ? unknownField(inference, cls, path.split("__"), at) : [],
  );
}

/** Follows `customer__address__city` for as long as each step is a relation to a model that we can see. */
function unknownField(inference: Inference, cls: ClassDef, [name, ...rest]: readonly string[], at: Node): Mistake[] {
  const fields = fieldsOf(inference, cls);
  if (!fields || !name || /^(?:pk|id|_.*|\w+_ptr(?:_id)?)$/.test(name) || isMadeFromField(fields, name)) return [];
  const field = fields.get(name);
  if (field) {
    const related = RELATION_LOOKUP.test(rest[0] ?? "") ? undefined : relatedModel(inference, field);
    return related ? unknownField(inference, related, rest, at) : [];
  }
  // `cls.objects` may be the manager of a subclass.
  if (mayBeAddedFromOutside(inference, cls, name) || subclassDefines(inference, classValueOf(inference, cls), name))
    return [];
  return [{ kind: "unknown-field", at, name, owner: cls.name, outcome: "raises" }];
}
