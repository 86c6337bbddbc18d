// What a rule may put under `visit.only`.
import { qualifiedNameOf } from "../../inference/values/value-sets.js";
import type { Attribute, Call, FunctionDef } from "../../syntax/ast.js";
import { finalName } from "../../syntax/shapes.js";
import type { ProjectFacts, Selector } from "../define-rule.js";

const calledName = (node: Call) => finalName(node.func);
const attributeName = (node: Attribute) => node.attr;
const functionName = (node: FunctionDef) => node.name;

function calleeName(node: Call, { model }: ProjectFacts): string | undefined {
  const first = model.infer(node.func)[0];
  return first && qualifiedNameOf(first);
}

/** Calls that are written as `name(...)` or `something.name(...)`. */
export function callsNamed(...names: string[]): Selector<unknown> {
  return { kind: "Call", keyOf: calledName, keys: names };
}

/** Calls whose callee may be one of these under any spelling. Those that surely are, are always among them. */
export function callsTo(...qualifiedNames: string[]): Selector<ProjectFacts> {
  return { kind: "Call", keyOf: calleeName, keys: qualifiedNames };
}

export function attributesNamed(...names: string[]): Selector<unknown> {
  return { kind: "Attribute", keyOf: attributeName, keys: names };
}

export function functionsNamed(...names: string[]): Selector<unknown> {
  return { kind: "FunctionDef", keyOf: functionName, keys: names };
}

const isDecorated = (node: FunctionDef) => node.decorators.length > 0;

export const DECORATED_FUNCTIONS: Selector<unknown> = { kind: "FunctionDef", keyOf: isDecorated, keys: [true] };
