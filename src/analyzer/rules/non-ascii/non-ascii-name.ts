import type { Model } from "../../inference/model.js";
import type { Attribute, Module, Name, Node } from "../../syntax/ast.js";
import { allOfKind, frameOf } from "../../syntax/navigate.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { isAscii } from "./support/ascii.js";

type Context = ProjectContext<{ role: string; name: string }>;

function checkVariable(node: Name, { report }: Context): void {
  const { parent } = node;
  const frame = frameOf(node);
  // In a function, Pylint looks only at the direct targets of its outermost statements.
  const statement = parent.kind === "WithItem" ? parent.parent : parent;
  if (frame.kind === "FunctionDef" && statement.parent !== frame) return;
  if (parent.kind === "TypeParam" && parent.parent.kind === "FunctionDef") return;
  const at = parent.kind === "ExceptHandler" || parent.kind.startsWith("Match") ? parent : node;
  report(at, { role: frame.kind === "ClassDef" ? "attribute" : "variable", name: node.id });
}

/** Where an instance attribute of a class in this module is first assigned, unless a base class has it already. */
function introducedAttributes(module: Module, model: Model): Attribute[] {
  const introduced = new Map<string, Attribute>();
  for (const node of allOfKind(module, "Attribute")) {
    if (node.ctx !== "store" || isAscii(node.attr)) continue;
    const owner = model.inferOne(node.value);
    if (owner?.kind !== "instance" || owner.cls.node?.root !== module) continue;
    const key = `${owner.cls.node.index} ${node.attr}`;
    const isInherited = model
      .hierarchyOf(owner.cls)
      .mro.some((base) => base !== owner.cls && base.node && model.receiverStores(base.node).has(node.attr));
    if (!isInherited && !introduced.has(key)) introduced.set(key, node);
  }
  return [...introduced.values()];
}

const NAMING_KINDS = ["Name", "FunctionDef", "ClassDef", "Parameter", "Keyword", "Global"] as const;

function checkNode(node: Node, context: Context): void {
  const check = (role: string, name: string) => isAscii(name) || context.report(node, { role, name });
  if (node.kind === "Name") {
    if (node.ctx === "store" && !isAscii(node.id)) checkVariable(node, context);
  } else if (node.kind === "FunctionDef") check("function", node.name);
  else if (node.kind === "ClassDef") check("class", node.name);
  else if (node.kind === "Parameter" && !node.mode.startsWith("*")) check("parameter", node.name);
  else if (node.kind === "Keyword" && node.parent.kind === "Call") check("argument", node.name ?? "");
  else if (node.kind === "Global") for (const name of node.names) check("variable", name);
}

export default defineRule({
  id: "C2401",
  name: "non-ascii-name",
  reach: "project",
  rationale: "A name outside ASCII is hard to type, and can pass for another that looks the same.",
  message: (args: { role: string; name: string }) => `The ${args.role} name \`${args.name}\` is not ASCII: rename it`,
  visit: {
    Module(module, context) {
      if (isAscii(context.source.text)) return;
      for (const kind of NAMING_KINDS) for (const node of allOfKind(module, kind)) checkNode(node, context);
      for (const node of introducedAttributes(module, context.model)) {
        context.report(node, { role: "attribute", name: node.attr });
      }
    },
  },
});
