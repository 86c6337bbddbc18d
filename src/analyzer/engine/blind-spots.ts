// Where a rule's silence proves nothing, so that a pragma there may hide what Pylint finds with the libraries installed.
import type { MessageInfo } from "../config/messages/catalogue.js";
import type { Model } from "../inference/model.js";
import { isKnown, type Value } from "../inference/values/values.js";
import type { Expression, Node } from "../syntax/ast.js";
import { enclosing } from "../syntax/navigate.js";
import { ruleNamed } from "./rule-set.js";

/** These judge a definition by its form. Of all that is outside the file, only bases and decorators have a say. */
function isAboutDefinitions({ checker, symbol }: MessageInfo): boolean {
  return /^(design|parameter_documentation|no_self_use)$/.test(checker) || /-docstring$|^unused-argument$/.test(symbol);
}

function isUnseen(model: Model, node: Expression): boolean {
  const isOpaque = (value: Value) => {
    const cls = value.kind === "instance" ? value.cls : value;
    return !isKnown(value) || (cls.kind === "class" && model.hierarchyOf(cls).hasUnknownBase);
  };
  return model.infer(node).some(isOpaque);
}

function hasUnseenOrigin(model: Model, node: Node): boolean {
  const cls = node.kind === "ClassDef" ? node : enclosing(node, "ClassDef");
  if (cls && model.hierarchyOf(model.classOf(cls)).hasUnknownBase) return true;
  const decorators = node.kind === "ClassDef" || node.kind === "FunctionDef" ? node.decorators : [];
  return decorators.some((it) => isUnseen(model, it.kind === "Call" ? it.func : it));
}

/** We excuse `cart.colour` under `except AttributeError` or a version test, and Pylint often does not. */
function isExcused({ context }: Model, node: Node): boolean {
  return context.isVersionGuarded(node) || ["TypeError", "AttributeError"].some((it) => context.mayBeCaught(node, it));
}

/** Without a plugin Pylint finds fault with what a framework demands, such as a fixture's parameter. */
function isLibraryConvention({ context: { libraries } }: Model, node: Node): boolean {
  if (node.kind === "Parameter") return libraries.supplyOf(node) !== undefined;
  if (node.kind === "ClassDef") return libraries.isDeclaration(node);
  if (node.kind === "Alias") return libraries.usesImport(node);
  return node.kind === "Name" && node.ctx === "store" && libraries.requiresName(node.id, node);
}

function readsUnseenValue(model: Model, node: Node): boolean {
  if (node.kind !== "Name" && node.kind !== "Attribute" && node.kind !== "Subscript") return false;
  return node.ctx === "load" && (isUnseen(model, node) || isExcused(model, node));
}

/** Whether the message's verdict on these nodes hangs on something that the model cannot see. */
export function hasBlindSpot(model: Model, message: MessageInfo, nodes: readonly Node[]): boolean {
  if (ruleNamed(message.symbol)?.reach !== "project") return false;
  if (message.symbol === "no-name-in-module") return nodes.some(({ kind }) => kind === "Alias");
  if (nodes.some((node) => hasUnseenOrigin(model, node) || isLibraryConvention(model, node))) return true;
  return !isAboutDefinitions(message) && nodes.some((node) => readsUnseenValue(model, node));
}
