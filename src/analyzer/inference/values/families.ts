// Builtin types that can equal or stand in for one another: `1 == 1.0`, but `"1" != 1` and `[1] != (1,)`.
import { typeOf } from "../classes/classes.js";
import type { Inference } from "../inference.js";
import type { Value } from "./values.js";

export type Family = "text" | "bytes" | "number" | "list" | "tuple" | "dict" | "set" | "path";

const FAMILIES: ReadonlyMap<string, Family> = new Map([
  ["builtins.str", "text"],
  ["builtins.bytes", "bytes"],
  ["builtins.bytearray", "bytes"],
  ["builtins.bool", "number"],
  ["builtins.int", "number"],
  ["builtins.float", "number"],
  ["builtins.complex", "number"],
  ["builtins.list", "list"],
  ["builtins.tuple", "tuple"],
  ["builtins.dict", "dict"],
  ["builtins.set", "set"],
  ["builtins.frozenset", "set"],
  ["pathlib.Path", "path"],
  ["pathlib.PurePath", "path"],
]);

export function familyOf(inference: Inference, value: Value): Family | undefined {
  const isData =
    value.kind === "constant" || value.kind === "sequence" || value.kind === "dict" || value.kind === "instance";
  return isData ? FAMILIES.get(typeOf(inference, value)?.qualifiedName ?? "") : undefined;
}

export function isContainerFamily(family: Family | undefined): boolean {
  return family === "list" || family === "tuple" || family === "dict" || family === "set";
}
