// Matches a call's arguments to a signature: for project functions, stubs, overloads and generated constructors alike.
import { isPositional } from "../../syntax/shapes.js";
import {
  type Arguments,
  type Item,
  itemOf,
  type Signature,
  type SignatureParameter,
  type Value,
} from "../values/values.js";

export type MismatchKind =
  "missing" | "missing-keyword" | "too-many" | "unexpected" | "redundant" | "positional-only" | "superseded";

export interface Mismatch {
  readonly kind: MismatchKind;
  /** The parameter or keyword; empty for `too-many`. */
  readonly name: string;
}

export interface BoundArgument {
  /** A `*` or `**` parameter may get several. */
  readonly parameter: SignatureParameter;
  readonly argument: Item;
  readonly keyword: string | undefined;
}

export interface BoundCall {
  readonly arguments: readonly BoundArgument[];
  readonly mismatches: readonly Mismatch[];
}

/** `args` has the receiver first, for a method. */
export function bindArguments(signature: Signature, args: Arguments): BoundCall {
  const bound: BoundArgument[] = [];
  const mismatches: Mismatch[] = [];
  const isFilled = (parameter: SignatureParameter) => bound.some((other) => other.parameter === parameter);
  let position = 0;
  for (const argument of args.positional) {
    const parameter = signature[position];
    if (!parameter || parameter.mode === "keyword-only" || parameter.mode === "**") {
      mismatches.push({ kind: "too-many", name: "" });
      break;
    }
    bound.push({ parameter, argument, keyword: undefined });
    if (parameter.mode !== "*") position++;
  }
  const rest = args.keywords.size > 0 ? signature.find(({ mode }) => mode === "**") : undefined;
  for (const [name, argument] of args.keywords) {
    const named = signature.find((other) => other.name === name && other.mode !== "*" && other.mode !== "**");
    const parameter = named?.mode === "positional-only" ? (rest ?? named) : (named ?? rest);
    if (named?.mode === "positional-only") mismatches.push({ kind: rest ? "superseded" : "positional-only", name });
    if (!parameter) mismatches.push({ kind: "unexpected", name });
    else if (parameter !== rest && isFilled(parameter)) mismatches.push({ kind: "redundant", name });
    else bound.push({ parameter, argument, keyword: name });
  }
  // Those before `position` have their arguments.
  for (
    let at = position, parameter = signature[at];
    parameter && !args.hasUnknownKeywords;
    parameter = signature[++at]
  ) {
    if (parameter.hasDefault || isFilled(parameter)) continue;
    const { name } = parameter;
    if (parameter.mode === "keyword-only") mismatches.push({ kind: "missing-keyword", name });
    else if (isPositional(parameter) && !args.hasUnknownPositional) mismatches.push({ kind: "missing", name });
  }
  return { arguments: bound, mismatches };
}

/** A keyword that lands in `**kwargs` beside its positional-only namesake is odd, but no error. */
export function raises({ kind }: Mismatch): boolean {
  return kind !== "superseded";
}

export function withReceiver(receiver: Value | undefined, args: Arguments): Arguments {
  return receiver ? { ...args, positional: [itemOf([receiver]), ...args.positional] } : args;
}
