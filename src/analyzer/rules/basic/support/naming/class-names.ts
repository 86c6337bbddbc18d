import type { Attribute, ClassDef, Expression, Module, Name, Node } from "../../../../syntax/ast.js";
import { ancestorClasses, inheritedMembers } from "../../../support/inheritance.js";
import {
  annotationWrapper,
  classesStoredOn,
  declaredFields,
  givesInstanceAttribute,
  isStoredOnSelf,
  lacksSlotFor,
} from "../../../support/instance-attributes.js";
import type { NamingContext } from "./context.js";

function isInheritedAttribute(owner: ClassDef, name: string, { model }: NamingContext): boolean {
  return ancestorClasses(model, owner).some((ancestor) => givesInstanceAttribute(model, ancestor, name));
}

function annotationOf(target: Name): Expression | undefined {
  return target.parent.kind === "AnnAssign" ? target.parent.annotation : undefined;
}

function isFinal(annotation: Expression | undefined): boolean {
  return annotation !== undefined && annotationWrapper(annotation) === "Final";
}

/** Each attribute of the class's instances is judged once, where it is first given. */
export function judgeInstanceAttributes(node: ClassDef, context: NamingContext): void {
  const { model, names } = context;
  const fields = declaredFields(model, node);
  const judge = (name: string, at: Node) =>
    names.judge("attr", name, at, {
      isDictated: () => isInheritedAttribute(node, name, context) || lacksSlotFor(model, node, name),
    });
  for (const field of fields) {
    const annotation = annotationOf(field);
    const isBare = field.parent.kind === "AnnAssign" && field.parent.value?.kind !== "Call";
    // These two kinds of field are judged as class attributes alone.
    if (!isFinal(annotation) && !(isBare && model.fieldClassOf(model.classOf(node))?.library === "attrs"))
      judge(field.id, field);
  }
  for (const [name, stores] of model.receiverStores(node)) {
    const first = stores.find((store) => isStoredOnSelf(model, store));
    if (first && !fields.some(({ id }) => id === name)) judge(name, first);
  }
}

/** The class's own module has the first word on an attribute, and then the others in the order of their paths. */
function isAddedEarlier(owner: ClassDef, { attr, root }: Attribute, { model, project }: NamingContext): boolean {
  if (owner.root === root) return false;
  const { path } = project.moduleOf(root);
  return model
    .storesOnClass(model.classOf(owner), attr)
    .some((store) => store.root === owner.root || project.moduleOf(store.root).path < path);
}

/** `order.newField = 1` adds an attribute to a class from outside it. */
export function judgeAddedAttributes(tree: Module, context: NamingContext): void {
  const { model, names } = context;
  for (const [name, stores] of model.outsideStores(tree)) {
    const judged = new Set<ClassDef>();
    const isNewTo = (owner: ClassDef, store: Attribute) =>
      !judged.has(owner) &&
      judged.add(owner) &&
      !givesInstanceAttribute(model, model.classOf(owner), name) &&
      !isInheritedAttribute(owner, name, context) &&
      !isAddedEarlier(owner, store, context);
    const addsNothing = (store: Attribute) => !classesStoredOn(model, store).some((owner) => isNewTo(owner, store));
    for (const store of stores) names.judge("attr", name, store, { isDictated: () => addsNothing(store) });
  }
}

function isClassConstant(target: Name, owner: ClassDef, { model }: NamingContext): boolean {
  const annotation = annotationOf(target);
  // In a dataclass, a bare `Final` marks a field that is set once for each instance.
  if (isFinal(annotation)) return !model.fieldClassOf(model.classOf(owner));
  if (annotation?.kind === "Subscript" && annotationWrapper(annotation) === "ClassVar")
    return isFinal(annotation.slice);
  const { parent, id } = target;
  const hasValue = parent.kind === "Assign" || parent.kind === "Tuple" || (parent.kind === "AnnAssign" && parent.value);
  if (!hasValue || owner.bases.length === 0 || /^_[^_].*_$/.test(id)) return false;
  return ancestorClasses(model, owner).some(({ qualifiedName }) => qualifiedName === "enum.Enum");
}

export function judgeClassVariable(target: Name, at: Node, owner: ClassDef, context: NamingContext): void {
  const kind = isClassConstant(target, owner, context) ? "class-const" : "class-attribute";
  const isDictated = () => inheritedMembers(context.model, owner, target.id).length > 0;
  context.names.judge(kind, target.id, at, { isDictated });
}
