// Following `{user.name}` and `{row[0]}` through the value that a field gets.

import type { Model } from "../../../inference/model.js";
import { onlyConstant, onlyValue } from "../../../inference/values/value-sets.js";
import { isNoneValue, type KnownValue, sequence, UNKNOWN, type Values } from "../../../inference/values/values.js";
import { argumentOf, isDunder } from "../../../syntax/shapes.js";
import type { ProjectContext, ProjectFacts, Visitors } from "../../define-rule.js";
import { isKeyword, type Lookup } from "../../support/brace-format.js";
import { attributesNamed } from "../../support/selectors.js";
import { soundFormatCallsOf } from "./format-calls.js";

export type FailedLookup = { readonly key: string; readonly field: string };

export function visitFailedLookups(kind: Lookup["kind"]): Visitors<ProjectContext<FailedLookup>> {
  return {
    only: attributesNamed("format"),
    Attribute(node, context) {
      const { report, model, scopes } = context;
      for (const { call, fields } of soundFormatCallsOf(node, scopes)) {
        let next = 0;
        for (const field of fields) {
          const position = field.argument === "" ? next++ : Number(field.argument);
          const argument = argumentOf(call, isKeyword(field) ? undefined : position, field.argument);
          if (!argument || field.lookups.length === 0) continue;
          const values = model.infer(argument);
          // An attribute that starts as `None` is there to be set by someone else.
          if (argument.kind === "Attribute" && values.some(isNoneValue)) continue;
          const failed = firstFailure(values, field.lookups, context);
          if (failed?.kind === kind) report(call, { key: failed.key, field: field.path });
        }
      }
    },
  };
}

function firstFailure(start: Values, lookups: readonly Lookup[], context: ProjectFacts): Lookup | undefined {
  const { model } = context;
  let values = start;
  for (const lookup of lookups) {
    const value = onlyValue(values);
    if (!value) return undefined;
    const found =
      lookup.kind === "attribute" ? attributeOf(value, lookup.key, model) : itemOf(value, lookup.key, model);
    if (!found) return mayBeSupplied(value, lookup.key, context) ? undefined : lookup;
    values = found.some(isNoneValue) ? UNKNOWN : found;
  }
  return undefined;
}

/** Where the class is not certain, a subclass or other code may have what it lacks. */
function mayBeSupplied(value: KnownValue, name: string, context: ProjectFacts): boolean {
  if (value.kind !== "instance" || value.origin === "exact") return false;
  const { cls } = value;
  if (!cls.node || context.options["mixin-class-rgx"].match(cls.name)) return true;
  return context.model.subclassDefines(cls, name) || context.model.mayBeAssignedElsewhere(value, name, "on-anything");
}

function attributeOf(value: KnownValue, name: string, model: Model): Values | undefined {
  // Nothing can be added to a method that is written in C.
  if (value.kind === "method" && value.fn.stub?.isNative && !isDunder(name)) return undefined;
  // A list that an attribute starts with is taken at its word, unless it starts empty to be filled later.
  return model
    .attributeOf(value, name)
    ?.map((it) => (it.kind === "sequence" && it.items?.length ? sequence(it.type, it.items, it.node) : it));
}

/** Undefined when there is surely no such item. Digits make an integer key, and anything else a string. */
function itemOf(value: KnownValue, written: string, model: Model): Values | undefined {
  const key = /^\d+$/.test(written) ? Number(written) : written;
  switch (value.kind) {
    case "sequence":
      if (typeof key === "string") return undefined;
      return value.items && !value.mayHaveChanged ? value.items[key]?.values() : UNKNOWN;
    case "dict": {
      const keys = value.entries?.map((entry) => onlyConstant(entry.key.values()));
      if (!keys || value.mayHaveChanged || keys.includes(undefined)) return UNKNOWN;
      return value.entries?.[keys.findLastIndex((constant) => constant?.value === key)]?.value.values();
    }
    case "constant":
      return typeof value.value === "string" && typeof key === "number" && key < value.value.length
        ? UNKNOWN
        : undefined;
    case "class":
      return model.supports(value, "__getitem__") === false && !model.findMember(value, "__class_getitem__")
        ? undefined
        : UNKNOWN;
    default:
      return UNKNOWN;
  }
}
