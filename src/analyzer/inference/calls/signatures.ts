// The signatures of a function, with their declared types.

import type { StubFunction } from "../../stdlib/stub.js";
import type { Expression, FunctionDef, Lambda, Node } from "../../syntax/ast.js";
import { typeOfAnnotation } from "../declarations/annotations.js";
import { type DeclaredType, UNKNOWN_TYPE } from "../declarations/declared-type.js";
import { typeOfStub } from "../declarations/stubs.js";
import { type Inference, interned, query } from "../inference.js";
import type { FunctionValue, Signature, SignatureParameter } from "../values/values.js";
import { isDecoratedWith } from "./decorators.js";

export interface Overload {
  readonly parameters: Signature;
  readonly returns: () => DeclaredType;
  /** The return annotation, in source code. */
  readonly annotation: Expression | undefined;
}

export const writtenSignature = interned(
  (_, node: FunctionDef | Lambda): Signature =>
    node.parameters.map(({ name, mode, default: value, annotation }) => ({
      name,
      mode,
      hasDefault: value !== undefined,
      annotation,
    })),
);

/** What a call must fit at run time: one of these. The receiver's parameter is included. */
export function signaturesOf(inference: Inference, fn: FunctionValue): readonly Signature[] {
  const { node, stub } = fn;
  // In a stub file or a protocol, overloads stand without an implementation.
  if (node)
    return isOverloadStub(inference, node)
      ? overloadsOf(inference, fn).map(({ parameters }) => parameters)
      : [writtenSignature(inference, node)];
  if (!stub) return fn.generated ? [fn.generated] : [];
  const declared = stub.entry.signatures.map(({ parameters }) => parameters);
  return stub.entry.written ? [stub.entry.written, ...declared] : declared;
}

function isOverloadStub(inference: Inference, node: Node): node is FunctionDef {
  return (
    node.kind === "FunctionDef" && node.decorators.length > 0 && isDecoratedWith(inference, node, ["typing.overload"])
  );
}

/** What the function declares for type checkers: its overloads, or else its own signature. */
export function overloadsOf(inference: Inference, { node, stub, generated }: FunctionValue): readonly Overload[] {
  if (node) return writtenOverloads(inference, node);
  if (stub) return stubOverloads(inference, stub.entry);
  return generated ? [{ parameters: generated, returns: () => UNKNOWN_TYPE, annotation: undefined }] : [];
}

const stubOverloads = interned((inference, { signatures }: StubFunction): readonly Overload[] =>
  signatures.map(({ parameters, returns }) => ({
    parameters,
    returns: () => typeOfStub(inference, returns),
    annotation: undefined,
  })),
);

const writtenOverloads = query([], (inference, node: FunctionDef | Lambda): readonly Overload[] => {
  const namesakes = inference.moduleOf(node).file.scopes.bindingAt(node)?.variable.bindings ?? [];
  const stubs =
    namesakes.length > 1
      ? namesakes.flatMap((it) => (it.node.index <= node.index && isOverloadStub(inference, it.node) ? it.node : []))
      : [];
  return (stubs.length > 0 ? stubs : [node]).map((each) => {
    const annotation = each.kind === "FunctionDef" ? each.returns : undefined;
    const returns = () => (annotation ? typeOfAnnotation(inference, annotation) : UNKNOWN_TYPE);
    return { parameters: writtenSignature(inference, each), returns, annotation };
  });
});

/** For `*args: int`, the type of each argument. */
export function parameterType(inference: Inference, { annotation, type }: SignatureParameter): DeclaredType {
  return annotation ? typeOfAnnotation(inference, annotation) : typeOfStub(inference, type ?? "unknown");
}
