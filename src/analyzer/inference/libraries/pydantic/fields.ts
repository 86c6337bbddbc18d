// A model's fields, and the constructor that pydantic makes of them.

import type { Binding } from "../../../scopes/scope.js";
import type { AnnAssign, ClassDef, Expression } from "../../../syntax/ast.js";
import { descendants } from "../../../syntax/navigate.js";
import { argumentOf, hasUnpacking, isString } from "../../../syntax/shapes.js";
import { headOfAnnotation } from "../../declarations/annotations.js";
import { annotatedValues } from "../../declarations/type-values.js";
import { originsOf } from "../../flow/origins.js";
import { type Inference, query } from "../../inference.js";
import { isKnown, isNoneValue, type Signature, type SignatureParameter } from "../../values/values.js";
import { decoratorsOf, derivesFrom, derivesOnlyFrom, hasPublicName, inheritedIn, lineageOf } from "../public-names.js";
import { bindingsIn, isConstant, keywordOf } from "../written.js";
import { maySet } from "./settings.js";
import { VALIDATOR } from "./validators.js";

export const ANY_MODEL =
  /^(?:pydantic|pydantic_settings|sqlmodel)\.(?:\w+\.)*(?:BaseModel|BaseSettings|GenericModel|RootModel|SQLModel)$/;
/** Settings are also filled from the environment, a root model takes one value, and a table does not validate. */
const PLAIN_MODEL = /^pydantic\.(?:\w+\.)*(?:BaseModel|GenericModel)$/;
const CLASS_HOOKS = ["__init_subclass__", "__pydantic_init_subclass__", "__get_pydantic_core_schema__"];

/** The statement that declares a field or a private attribute. */
export function declarationOf(inference: Inference, binding: Binding | undefined): AnnAssign | undefined {
  const statement = binding?.node.parent;
  if (statement?.kind !== "AnnAssign" || binding?.variable.name === "model_config") return undefined;
  return headOfAnnotation(inference, statement.annotation) === "typing.ClassVar" ? undefined : statement;
}

/** Whether the class statements show all the fields: no decorator or hook may add to them. */
export function showsAllFields(inference: Inference, cls: ClassDef, bases: RegExp): boolean {
  return (
    derivesOnlyFrom(inference, cls, bases) &&
    lineageOf(inference, cls).classes.every((it) =>
      decoratorsOf(inference, it).every(({ name }) => /^typing\w*\.final$/.test(name)),
    ) &&
    CLASS_HOOKS.every((hook) => !inheritedIn(inference, cls, hook))
  );
}

/** `Annotated[int, Field(alias="n")]`, or another name for it, can give a field an alias or a default. */
function hidesOptions(inference: Inference, annotation: Expression, depth = 0): boolean {
  if (depth > 3) return true;
  if (descendants(annotation, "Keyword").some(({ name }) => name === undefined || /alias|default/.test(name)))
    return true;
  if (
    descendants(annotation, "Call").some(
      ({ args, func }) => args.length > 0 && !hasPublicName(inference, func, /Validator$|Serializer$/),
    )
  )
    return true;
  return [...descendants(annotation, "Name"), ...descendants(annotation, "Attribute")].some((name) =>
    originsOf(inference, name).some((origin) => {
      const statement = typeof origin === "string" ? undefined : origin.node.parent;
      const isAlias =
        statement?.kind === "Assign" || statement?.kind === "AnnAssign" || statement?.kind === "TypeAlias";
      return isAlias && statement.value !== undefined && hidesOptions(inference, statement.value, depth + 1);
    }),
  );
}

/** The keywords that fill one field. Undefined when we cannot tell. */
function keywordsOf(
  inference: Inference,
  name: string,
  { annotation, value }: AnnAssign,
  takesNames: boolean,
): SignatureParameter[] | undefined {
  const field =
    value?.kind === "Call" && hasPublicName(inference, value.func, /^pydantic\.(?:\w+\.)*Field$/) ? value : undefined;
  const isComputed =
    !field &&
    value?.kind === "Call" &&
    !hasPublicName(inference, value.func, /^(?:builtins|datetime|decimal|pathlib|uuid)\./);
  const alias = keywordOf(field, "validation_alias") ?? keywordOf(field, "alias");
  if (
    isComputed ||
    hidesOptions(inference, annotation) ||
    (field && hasUnpacking(field)) ||
    (alias && !isString(alias))
  )
    return undefined;
  const given = field ? (argumentOf(field, 0, "default") ?? keywordOf(field, "default_factory")) : value;
  // Version 1 gives `None` to a field that admits it.
  const mayBeNone = annotatedValues(inference, annotation).some((it) => !isKnown(it) || isNoneValue(it));
  const hasDefault = (given !== undefined && !(given.kind === "Constant" && given.type === "Ellipsis")) || mayBeNone;
  if (!isString(alias)) return [{ name, mode: "keyword-only", hasDefault }];
  // Version 1 knows no `validation_alias`.
  const names = takesNames || keywordOf(field, "validation_alias") ? [alias.value, name] : [alias.value];
  return names.map((it) => ({ name: it, mode: "keyword-only", hasDefault: hasDefault || names.length > 1 }));
}

/** A validator that runs before the fields are read may take any keyword, and supply any field. */
function rewritesInput(inference: Inference, { kind, node }: Binding): boolean {
  return (
    kind === "function" &&
    decoratorsOf(inference, node).some(({ name, call }) => {
      const validator = VALIDATOR.exec(name)?.[1];
      if (validator === "model_validator") return !isConstant(keywordOf(call, "mode"), "after");
      return validator === "root_validator" && keywordOf(call, "pre") !== undefined;
    })
  );
}

/** Undefined when the constructor may take other keywords than its fields show. */
export const fieldKeywordsOf = query(undefined, (inference, cls: ClassDef): Signature | undefined => {
  if (
    !showsAllFields(inference, cls, PLAIN_MODEL) ||
    maySet(inference, cls, "alias_generator", "fields", "validate_by_alias")
  )
    return undefined;
  if (["__init__", "__new__", "__root__"].some((name) => inheritedIn(inference, cls, name))) return undefined;
  const takesNames = maySet(inference, cls, "populate_by_name", "validate_by_name", "allow_population_by_field_name");
  const { classes } = lineageOf(inference, cls);
  const hasOneLine = classes.every(({ bases }) => bases.length === 1);
  const fields = new Map<string, SignatureParameter[]>();
  for (const owner of classes.toReversed()) {
    for (const binding of bindingsIn(inference, owner)) {
      const { name } = binding.variable;
      const declaration = declarationOf(inference, binding);
      const value = binding.node.parent.kind === "Assign" ? binding.node.parent.value : undefined;
      if (
        rewritesInput(inference, binding) ||
        (value?.kind === "Call" && name !== "model_config" && !name.startsWith("_"))
      )
        return undefined;
      if (name.startsWith("_") || (!declaration && !value && !fields.has(name))) continue;
      // Version 1 also makes a field of `size = 1`, and only version 2 takes fields from a plain mixin.
      const keywords = declaration
        ? keywordsOf(inference, name, declaration, takesNames)
        : [{ name, mode: "keyword-only", hasDefault: true } as const];
      if (!keywords) return undefined;
      // Which of two bases declares a field last is left open.
      const isOpen = fields.has(name) && !(declaration && hasOneLine);
      const isSure = !isOpen && binding.node.parent.parent === owner && derivesFrom(inference, owner, PLAIN_MODEL);
      const all = isOpen ? [...(fields.get(name) ?? []), ...keywords] : keywords;
      fields.set(name, isSure ? all : all.map((it) => ({ ...it, hasDefault: true })));
    }
  }
  return [...new Map([...fields.values()].flat().map((it) => [it.name, it])).values()];
});
