// Searches the whole project for code that would make a seeming error work. Only a would-be finding pays for this.
import { type ClassValue, instanceOf, isKnown, type KnownValue } from "../../inference/values/values.js";
import { modulesDerivingFrom } from "../../project/class-headers.js";
import { remember } from "../../project/memo.js";
import { filesMentioning } from "../../project/mentions.js";
import { MAX_SEARCHED_FILES, modulesWhere } from "../../project/spellings.js";
import type { Attribute, Call, Expression, Module } from "../../syntax/ast.js";
import { allOfKind, descendants, statementOf, textOf } from "../../syntax/navigate.js";
import { dottedName, finalName, isNamed, isString } from "../../syntax/shapes.js";
import type { ProjectContext } from "../define-rule.js";

type Context = Pick<ProjectContext<unknown>, "model" | "project">;

const knownChildren = new WeakMap<ClassValue, readonly ClassValue[]>();

function childrenOf(parent: ClassValue, { model, project }: Context): readonly ClassValue[] {
  return remember(knownChildren, parent, () =>
    (parent.node ? modulesDerivingFrom(project, parent.name, project.moduleOf(parent.node.root).path) : []).flatMap(
      ({ module, mayHideName }) =>
        allOfKind(module.file.tree, "ClassDef")
          .filter(({ bases }) => bases.some((base) => mayHideName || textOf(base).includes(parent.name)))
          .map((node) => model.classOf(node))
          .filter((child) => model.basesOf(child).includes(parent)),
    ),
  );
}

/** At any depth. A subclass is written in a file that names its parent, so the search goes down by generations. */
export function subclassesOf(cls: ClassValue, context: Context): ClassValue[] {
  const family = new Set(cls.node ? [cls] : []);
  for (const parent of family) for (const child of childrenOf(parent, context)) family.add(child);
  return [...family].slice(1);
}

/** Whether a subclass adds or overrides the member, itself or through another of its bases. */
export function subclassDefines(cls: ClassValue, name: string, context: Context): boolean {
  const { model } = context;
  const inherited = model.findMember(cls, name)?.owner;
  const children = subclassesOf(cls, context);
  if (inherited) return children.some((child) => model.findMember(child, name)?.owner !== inherited);
  const { mro } = model.hierarchyOf(cls);
  const stores = ({ node }: ClassValue) => node !== undefined && model.receiverStores(node).has(name);
  // Every subclass inherits what the class's own methods assign.
  if (mro.some(stores)) {
    const adds = (other: ClassValue) => !mro.includes(other) && (stores(other) || model.ownMember(other, name));
    return children.some((child) => model.hierarchyOf(child).hasUnknownBase || model.hierarchyOf(child).mro.some(adds));
  }
  // What keyword arguments may bring is the class's own business, and nothing that a subclass adds.
  const isOpenAlike = (child: ClassValue) => [cls, child].every((it) => model.isOnlyOpenToKeywords(it, name));
  const answers = children.map(
    (child) => model.hasAttribute(instanceOf(child), name) ?? (isOpenAlike(child) ? false : undefined),
  );
  // A class that is mostly mixed with unseen bases leans on them. One such subclass among many explains nothing.
  // Nor does a proxy with `__getattr__`, beside a sibling that would fail.
  const isUnseen = (child: ClassValue, index: number) =>
    answers[index] === undefined && !(answers.includes(false) && model.findMember(child, "__getattr__"));
  return answers.includes(true) || children.filter(isUnseen).length * 4 > answers.length;
}

/** Whether the project calls the class by its name. */
export function isInstantiated(cls: ClassValue, { model, project }: Context): boolean {
  return modulesWhere(project, cls.name, "called")
    .slice(0, MAX_SEARCHED_FILES)
    .some(({ file }) =>
      allOfKind(file.tree, "Call").some(({ func }) => finalName(func) === cls.name && model.inferOne(func) === cls),
    );
}

/** `box.size += 1` and `box.size = box.size + 1` need the attribute to exist already. */
export function readsOwnTarget(node: Attribute): boolean {
  const statement = statementOf(node);
  if (statement.kind === "AugAssign") return statement.target === node;
  const path = dottedName(node);
  if (statement.kind !== "Assign" || !path || !statement.targets.some((target) => dottedName(target) === path))
    return false;
  const isCertain = statement.value.kind === "Attribute" || statement.value.kind === "BinOp";
  return isCertain && descendants(statement.value, "Attribute").some((read) => dottedName(read) === path);
}

const knownSetattrCalls = new WeakMap<Module, readonly Call[]>();

function setattrCalls(tree: Module): readonly Call[] {
  return remember(knownSetattrCalls, tree, () =>
    allOfKind(tree, "Call").filter(({ func }) => isNamed(func, "setattr")),
  );
}

/** The owners in a module's `owner.name = ...` and `setattr(owner, "name", ...)`, apart from methods' own `self`. */
function storeOwners(tree: Module, name: string, { model }: Context): Expression[] {
  const assigned = (model.outsideStores(tree).get(name) ?? []).filter((store) => !readsOwnTarget(store));
  const calls = setattrCalls(tree).filter(({ args: [, key] }) => isString(key) && key.value === name);
  return [...assigned.map((store) => store.value), ...calls.flatMap(({ args }) => args.slice(0, 1))];
}

function mayBeSame(candidate: KnownValue, owner: KnownValue, { model }: Context): boolean {
  if (candidate.kind === "module" || owner.kind === "module") {
    return candidate.kind === "module" && owner.kind === "module" && candidate.module.name === owner.module.name;
  }
  if (candidate.kind === "function" && owner.kind === "function") return candidate.node === owner.node;
  const [stored, read] = [candidate, owner].map((value) => (value.kind === "class" ? value : model.typeOf(value)));
  if (!stored || !read) return true;
  return model.hierarchyOf(read).mro.includes(stored) || model.hierarchyOf(stored).mro.includes(read);
}

/**
 * Whether code outside the owner's definition assigns the attribute. A store on an object of unknown type counts only
 * where `trustsUnknown` says so.
 */
export function isAssignedElsewhere(
  owner: KnownValue,
  name: string,
  trustsUnknown: (tree: Module) => boolean,
  context: Context,
): boolean {
  const { model, project } = context;
  const modules = modulesWhere(project, name, "stored");
  if (modules.length > MAX_SEARCHED_FILES) return true;
  return modules.some(({ file: { tree } }) =>
    storeOwners(tree, name, context).some((node) =>
      model
        .infer(node)
        .some((value) =>
          isKnown(value) ? mayBeSame(value, owner, context) : value.kind === "unknown" && trustsUnknown(tree),
        ),
    ),
  );
}

/** Whether the owner's own module, or for a module any file that names it, calls `setattr` on it with a computed name. */
export function hasComputedStores(owner: KnownValue, context: Context): boolean {
  const { model, project } = context;
  const cls = owner.kind === "class" ? owner : model.typeOf(owner);
  const trees =
    owner.kind === "module"
      ? filesMentioning(
          project,
          [owner.module.name.split(".").at(-1) ?? ""],
          modulesWhere(project, "setattr", "called").map(({ path }) => path),
        ).map((path) => project.file(path).tree)
      : (cls ? model.hierarchyOf(cls).mro : []).flatMap(({ node }) => node?.root ?? []);
  return [...new Set(trees)].some((tree) =>
    setattrCalls(tree).some(({ args: [target, key] }) => {
      if (!target || isString(key) || model.methodOfReceiver(target)) return false;
      if (key && model.namesSpeltFor(key)?.length === 0) return false;
      return model.infer(target).some((value) => isKnown(value) && mayBeSame(value, owner, context));
    }),
  );
}
