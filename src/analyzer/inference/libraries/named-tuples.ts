import { ownNodes } from "../../syntax/navigate.js";
import { bindArguments } from "../calls/binder.js";
import { basesOf, mroOf } from "../classes/classes.js";
import { stubClass } from "../declarations/stubs.js";
import { annotatedValues } from "../declarations/type-values.js";
import { type Inference, query } from "../inference.js";
import { findMember } from "../members/members.js";
import { settledItems } from "../values/containers.js";
import { onlyConstant, onlyString, onlyValue, orDeclared, orUnknown } from "../values/value-sets.js";
import {
  type Arguments,
  type ClassValue,
  type InstanceValue,
  type Item,
  instanceOf,
  isNoneValue,
  itemOf,
  type Signature,
  UNKNOWN,
  type Values,
} from "../values/values.js";
import { madeClass } from "./builtins.js";
import type { Library } from "./library.js";

const MAKERS = new Set(["collections.namedtuple", "typing.NamedTuple", "typing_extensions.NamedTuple"]);

export const namedTuples: Library = {
  modules: ["collections", "typing", "typing_extensions"],
  call: (inference, callee, args) => (MAKERS.has(callee) ? namedTupleFromCall(inference, args) : undefined),
  generatedMember: namedTupleMember,
  instanceAttribute: namedTupleField,
  instantiate: namedTupleInstance,
};

const HELPERS = new Set(["_make", "_asdict", "_replace", "_fields", "_field_defaults", "_source", "__match_args__"]);

/** `"a b"`, `"a, b"`, `["a", "b"]` and `[("a", int)]`, as named tuples and enums take them. */
export function fieldNamesOf(values: Values | undefined): string[] | undefined {
  const spelled = onlyString(values);
  if (spelled !== undefined) return spelled.split(/[\s,]+/).filter(Boolean);
  const names = settledItems(values)?.map(
    (item) => onlyString(item.values()) ?? onlyString(settledItems(item.values())?.[0]?.values()),
  );
  return names?.every((name) => name !== undefined) ? names : undefined;
}

function namedTupleFromCall(inference: Inference, { call, positional, keywords }: Arguments): Values {
  const name = onlyString((positional[0] ?? keywords.get("typename"))?.values()) ?? "namedtuple";
  const written = fieldNamesOf((positional[1] ?? keywords.get("field_names"))?.values());
  const givenDefaults = keywords.get("defaults")?.values();
  const defaults = !givenDefaults || givenDefaults.every(isNoneValue) ? 0 : settledItems(givenDefaults)?.length;
  if (!call || !written) return UNKNOWN;
  const renames = onlyConstant(keywords.get("rename")?.values())?.value === true;
  const names = written.map((field, index) =>
    renames && (written.indexOf(field) < index || !/^[^\W\d_]\w*$/.test(field)) ? `_${index}` : field,
  );
  const fields = names.map((field, index) => ({
    name: field,
    mode: "positional" as const,
    hasDefault: index >= names.length - (defaults ?? names.length),
  }));
  const members = new Map(
    [...names, ...(renames ? written.map((_, index) => `_${index}`) : [])].map((field) => [field, itemOf(UNKNOWN)]),
  );
  return [madeClass(inference, name, { call, bases: [stubClass(inference, ["builtins", "tuple"])], members, fields })];
}

/** The fields that the class itself declares, when it is a named tuple. */
export const namedTupleFields = query(undefined, (inference, cls: ClassValue): Signature | undefined => {
  if (!cls.node) return cls.made?.fields;
  if (!basesOf(inference, cls).some((base) => base?.qualifiedName === "typing.NamedTuple")) return undefined;
  const { body } = cls.node;
  const fields = body.flatMap((statement) =>
    statement.kind === "AnnAssign" && statement.target.kind === "Name"
      ? [
          {
            name: statement.target.id,
            mode: "positional" as const,
            hasDefault: statement.value !== undefined,
            annotation: statement.annotation,
          },
        ]
      : [],
  );
  const open = ownNodes(cls.node, "AnnAssign").find(({ parent }) => parent !== cls.node);
  if (!open) return fields;
  // Fields under a condition leave the number and the places of all later ones open.
  const settled = body.filter((statement) => statement.kind === "AnnAssign" && statement.index < open.index).length;
  return [...fields.slice(0, settled), { name: "fields", mode: "*" }, { name: "named", mode: "**" }];
});

const inheritedFields = query(undefined, (inference, cls: ClassValue): Signature | undefined => {
  for (const base of mroOf(inference, cls)) {
    const fields = base.stub ? undefined : namedTupleFields(inference, base);
    if (fields) return fields;
  }
  return undefined;
});

function namedTupleMember(inference: Inference, cls: ClassValue, name: string): Values | undefined {
  const fields =
    name === "__new__" || name === "__init__" || HELPERS.has(name) ? namedTupleFields(inference, cls) : undefined;
  if (!fields || (name === "__init__" && cls.made)) return undefined;
  if (HELPERS.has(name) && name !== "_replace") return UNKNOWN;
  const parameters: Signature =
    name === "_replace"
      ? fields.flatMap((field) =>
          field.mode === "*"
            ? []
            : field.mode === "**"
              ? field
              : { name: field.name, mode: "keyword-only", hasDefault: true },
        )
      : fields;
  return [
    {
      kind: "function",
      name,
      qualifiedName: `${cls.qualifiedName}.${name}`,
      owner: cls,
      generated: [{ name: "_self", mode: "positional-only" }, ...parameters],
    },
  ];
}

function namedTupleInstance(inference: Inference, cls: ClassValue, args: Arguments): Values | undefined {
  const fields = inheritedFields(inference, cls);
  if (!fields) return undefined;
  if (fields.at(-1)?.mode === "**") return [instanceOf(cls)];
  const given = namedTupleFields(inference, cls) === fields ? bindArguments(fields, args).arguments : [];
  const items = fields.map(
    (field): Item => given.find(({ parameter }) => parameter === field)?.argument ?? itemOf(UNKNOWN),
  );
  return [{ kind: "instance", cls, origin: "exact", items, ...(args.call && { call: args.call }) }];
}

/** What unpacking gives for a named tuple that is known by its class alone. */
export function declaredFieldItems(inference: Inference, cls: ClassValue): readonly Item[] | undefined {
  const fields = cls.stub ? undefined : inheritedFields(inference, cls);
  if (!fields || fields.at(-1)?.mode === "**" || findMember(inference, cls, "__iter__")?.owner.node) return undefined;
  return fields.map(({ annotation }) => ({
    node: undefined,
    values: () => (annotation ? annotatedValues(inference, annotation) : UNKNOWN),
  }));
}

/** A default in the class body says nothing of what an instance holds. */
function namedTupleField(inference: Inference, instance: InstanceValue, name: string): Values | undefined {
  const fields = instance.cls.stub ? undefined : inheritedFields(inference, instance.cls);
  const index = fields?.findIndex((field) => field.name === name) ?? -1;
  if (index < 0) return fields?.at(-1)?.mode === "**" ? UNKNOWN : undefined;
  const given = onlyValue(instance.items?.[index]?.values());
  const annotation = fields?.[index]?.annotation;
  return orDeclared(orUnknown(given ? [given] : []), () => annotation && annotatedValues(inference, annotation));
}
