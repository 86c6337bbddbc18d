// The functions that Django and REST framework call: views, receivers, migrations and hooks.

import type { FunctionDef, Parameter } from "../../../syntax/ast.js";
import { frameOf } from "../../../syntax/navigate.js";
import type { Inference } from "../../inference.js";
import { reachesFunction } from "../decorations.js";
import type { Mistake, Supply } from "../library.js";
import { findDecorator, isPassedTo } from "../public-names.js";
import { classAround, importsPackage, ownParameters, takesKeyword } from "../written.js";

export const RECEIVER = /^django\.dispatch\.(?:dispatcher\.)?receiver$/;
const CONNECT = /^django\..*\.connect$/;
const CHECK = /^django\.core\.checks\.(?:registry\.)?register$/;
const POSITIONAL_CALLER = /^django\.db\.(?:migrations\.(?:\w+\.)*RunPython|models\.(?:File|Image)Field)$/;
const POSITIONAL_DECORATOR = /^django\.contrib\.admin\.(?:decorators\.)?(?:action|display)$/;
/** Database routers and middleware are plain classes, which Django knows by these methods. */
const HOOK_METHOD =
  /^(?:db_for_(?:read|write)|allow_(?:relation|migrate)|process_(?:view|exception|template_response))$/;

export function usesDjango(inference: Inference, fn: FunctionDef): boolean {
  return importsPackage(inference, fn, "django", "rest_framework");
}

export function supplyOf(inference: Inference, parameter: Parameter, fn: FunctionDef): Supply | undefined {
  if (!usesDjango(inference, fn)) return undefined;
  if (findDecorator(inference, fn, RECEIVER) || isPassedTo(inference, fn, CONNECT)) return "by-name";
  if (findDecorator(inference, fn, CHECK) || isPassedTo(inference, fn, CHECK)) return "by-name";
  if (findDecorator(inference, fn, POSITIONAL_DECORATOR) || isPassedTo(inference, fn, POSITIONAL_CALLER))
    return "by-position";
  if (classAround(fn) && HOOK_METHOD.test(fn.name)) return "by-name";
  if (!isView(inference, fn)) return undefined;
  // The names after the request are those of the URL pattern.
  return parameter === ownParameters(fn)[0] ? "by-position" : "by-name";
}

/** A view, a context processor or a hook takes `request` first. A helper does too, but its own file calls it. */
function isView(inference: Inference, fn: FunctionDef): boolean {
  if (!/^_?request$/.test(ownParameters(fn)[0]?.name ?? "") || fn.name.startsWith("_")) return false;
  if (fn.decorators.length > 0 || frameOf(fn).kind === "ClassDef") return true;
  const references = inference.moduleOf(fn).file.scopes.bindingAt(fn)?.variable.references ?? [];
  return !references.some((use) => use.parent.kind === "Call" && use.parent.func === use);
}

/** Every signal is sent with `signal=` and `sender=`, and Django insists on `**kwargs` when it debugs. */
export function receiverMistakes(inference: Inference, fn: FunctionDef): Mistake[] {
  const receiver = findDecorator(inference, fn, RECEIVER);
  if (!receiver || !reachesFunction(inference, fn, receiver)) return [];
  const name = ["signal", "sender"].find((keyword) => !takesKeyword(fn, keyword));
  return name ? [{ kind: "missing-parameter", at: receiver.node, name, owner: fn.name, supplier: "Every signal" }] : [];
}
