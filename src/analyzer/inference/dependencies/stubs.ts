// A dependency's `.pyi` gives its types. It proves nothing absent: stubs leave out what is private, deprecated or
// forgotten, so that proof must come from the module itself, and a compiled one gives none.
import { isInstalled } from "../../project/installed-modules.js";
import type { ModuleReference, SourceModule } from "../../project/module.js";
import type { Node } from "../../syntax/ast.js";
import type { Callee } from "../calls/callees.js";
import { signaturesOf } from "../calls/signatures.js";
import type { Inference } from "../inference.js";
import { findMember } from "../members/members.js";
import { exportsOf, moduleMember } from "../names/modules.js";
import { onlyValue } from "../values/value-sets.js";
import type { ClassValue, FunctionValue, Value } from "../values/values.js";

function isInDependencyStub(inference: Inference, node: Node | undefined): boolean {
  const home = node && inference.moduleOf(node);
  return home !== undefined && isInstalled(home) && home.isStub;
}

/** For a name that `module` lacks. */
export function mayBeInImplementation(inference: Inference, module: SourceModule, name: string): boolean {
  if (!isInstalled(module) || !module.isStub) return false;
  const { implementation } = module;
  return !implementation || moduleMember(inference, implementation, name) !== undefined;
}

/** For a name that `from module import *` does not bring, going by `module` alone. */
export function mayExportBeyondStub(inference: Inference, module: ModuleReference, name: string): boolean {
  if (!isInstalled(module) || !module.isStub) return false;
  const exports = module.implementation && exportsOf(inference, module.implementation);
  return !exports?.isComplete || exports.names.has(name);
}

/** A call is judged by the function that really gets it. */
export function implementedCallee(inference: Inference, callee: Callee): Callee | undefined {
  if (!isInDependencyStub(inference, callee.fn.node)) return callee;
  const fn = implementationOfFunction(inference, callee.fn);
  return fn && !fn.isWrapped ? { ...callee, fn, signatures: signaturesOf(inference, fn) } : undefined;
}

function implemented(inference: Inference, node: Node | undefined, name: string): Value | undefined {
  const home = node && inference.moduleOf(node);
  const implementation = home && isInstalled(home) ? home.implementation : undefined;
  return implementation && onlyValue(moduleMember(inference, implementation, name));
}

/** The class that a stub's class describes, if the module beside the stub defines it. */
export function implementationOfClass(inference: Inference, { node, name }: ClassValue): ClassValue | undefined {
  const real = implemented(inference, node, name);
  return real?.kind === "class" && real.node && !isInDependencyStub(inference, real.node) ? real : undefined;
}

/** The function that really gets a call. Undefined when that is compiled, or cannot be found. */
function implementationOfFunction(inference: Inference, fn: FunctionValue): FunctionValue | undefined {
  const owner = fn.owner && implementationOfClass(inference, fn.owner);
  const real = fn.owner
    ? onlyValue(owner && findMember(inference, owner, fn.name)?.values())
    : implemented(inference, fn.node, fn.name);
  return real?.kind === "function" && real.node && !isInDependencyStub(inference, real.node) ? real : undefined;
}

export function isInDependency(inference: Inference, node: Node | undefined): boolean {
  return node !== undefined && isInstalled(inference.moduleOf(node));
}
