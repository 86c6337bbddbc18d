// The attributes that a class's instances are given, as far as the class's own module shows.
import type { Model } from "../../inference/model.js";
import type { ClassValue } from "../../inference/values/values.js";
import type { Attribute, ClassDef, Expression, Name, Statement } from "../../syntax/ast.js";
import { finalName } from "../../syntax/shapes.js";

const NO_FIELD_WRAPPERS = new Set(["ClassVar", "InitVar", "KW_ONLY"]);
const ATTRS_FIELD_MAKERS = new Set(["ib", "attrib", "attr", "field", "Factory"]);

/** `Final` for `typing.Final[int]`. */
export function annotationWrapper(annotation: Expression): string | undefined {
  return finalName(annotation.kind === "Subscript" ? annotation.value : annotation);
}

function fieldTarget(statement: Statement, takesAnnotations: boolean, isAttrs: boolean): Expression | undefined {
  if (statement.kind !== "AnnAssign" && statement.kind !== "Assign") return undefined;
  const { value } = statement;
  if (isAttrs && value?.kind === "Call" && ATTRS_FIELD_MAKERS.has(finalName(value.func) ?? "")) {
    return statement.kind === "Assign" ? statement.targets[0] : statement.target;
  }
  if (statement.kind === "Assign" || !takesAnnotations) return undefined;
  return NO_FIELD_WRAPPERS.has(annotationWrapper(statement.annotation) ?? "") ? undefined : statement.target;
}

/** The fields that a dataclass or attrs class declares itself. */
export function declaredFields(model: Model, node: ClassDef): Name[] {
  const fieldClass = node.decorators.length > 0 ? model.fieldClassOf(model.classOf(node)) : undefined;
  if (!fieldClass) return [];
  const isAttrs = fieldClass.library === "attrs";
  const takesAnnotations = !model.isDecoratedWith(node, "attr.s", "attr.attrs", "attr.attributes");
  return node.body.flatMap((statement) => {
    const target = fieldTarget(statement, takesAnnotations, isAttrs);
    return target?.kind === "Name" ? [target] : [];
  });
}

/** Whether a store through a method's first parameter goes to an instance, and not to the class. */
export function isStoredOnSelf(model: Model, store: Attribute): boolean {
  const method = model.methodOfReceiver(store.value);
  const fn = method && model.functionOf(method);
  // The instances of a metaclass are classes.
  return fn?.owner !== undefined && model.roleOf(fn) !== "classmethod" && !model.isSubclass(fn.owner, "builtins.type");
}

/** Pylint does not count an attribute that the slots of the class and all its ancestors leave out. */
export function lacksSlotFor(model: Model, node: ClassDef, name: string): boolean {
  const cls = model.classOf(node);
  if (!model.slotsOf(cls)?.length) return false;
  const { mro } = model.hierarchyOf(cls);
  return mro.every(
    (owner) => owner.qualifiedName === "builtins.object" || model.slotsOf(owner)?.includes(name) === false,
  );
}

/** The classes of the project whose instances an `other.name = ...` may reach. */
export function classesStoredOn(model: Model, store: Attribute): ClassDef[] {
  return model.infer(store.value).flatMap((owner) => (owner.kind === "instance" && owner.cls.node) || []);
}

/** Stubs declare these like attributes of instances, though they are defaults on the class. */
const CLASS_LEVEL_DEFAULTS = new Set(["unittest.case.TestCase.maxDiff", "unittest.case.TestCase.longMessage"]);

/** Whether the class's own methods or fields give its instances the attribute. */
export function givesInstanceAttribute(model: Model, cls: ClassValue, name: string): boolean {
  if (cls.node) {
    const stores = model.receiverStores(cls.node).get(name) ?? [];
    if (stores.some((store) => isStoredOnSelf(model, store))) return true;
    return declaredFields(model, cls.node).some(({ id }) => id === name);
  }
  const members = cls.stub?.entry.members;
  if (!members || !Object.hasOwn(members, name)) return false;
  return members[name]?.kind === "variable" && !CLASS_LEVEL_DEFAULTS.has(`${cls.qualifiedName}.${name}`);
}
