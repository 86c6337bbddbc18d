// What an expression is to a library, spelt as its users write it: after `app = FastAPI()`, `app.get` is
// `fastapi.FastAPI().get`. The search follows the project's imports, assignments and annotations, and ends where a name
// leaves the project. So the answer is the same whether or not the package can be read.

import { remember } from "../../project/memo.js";
import type { Binding } from "../../scopes/scope.js";
import type { Call, ClassDef, Expression, FunctionDef, Node, Parameter } from "../../syntax/ast.js";
import { descendants, ownNodes } from "../../syntax/navigate.js";
import { finalName, isNamed } from "../../syntax/shapes.js";
import { assignedExpression, originsOf } from "../flow/origins.js";
import { type Inference, interned } from "../inference.js";
import { classAround, ownParameters, writtenIn } from "./written.js";

/** A public name, or one of the project's own things, which may lead to one. */
type Target = string | ClassDef | FunctionDef | { readonly kind: "instance"; readonly cls: ClassDef };

/** Bindings and bases followed for one expression. Real chains take a handful; this also ends a circle. */
const MAX_STEPS = 48;

class NameSearch {
  #steps = 0;

  constructor(private readonly inference: Inference) {}

  of(node: Expression | undefined): Target[] {
    if (!node || this.#steps++ > MAX_STEPS) return [];
    if (node.kind === "Call") return this.of(node.func).flatMap((callee) => this.resultOf(callee));
    if (node.kind === "Subscript") return this.of(node.value);
    const origins = originsOf(this.inference, node);
    if (origins.length === 0 && node.kind === "Attribute")
      return this.of(node.value).flatMap((owner) => this.member(owner, node.attr));
    return origins.flatMap((origin) => (typeof origin === "string" ? [origin] : this.ofBinding(origin)));
  }

  private ofBinding(binding: Binding): Target[] {
    if (binding.kind === "class") return [binding.node];
    if (binding.kind === "parameter") return this.ofParameter(binding.node);
    if (binding.kind === "function") {
      // `@click.group()` leaves `click.group()()` under the function's name.
      const made = this.of(binding.node.decorators[0]).filter((it) => typeof it === "string");
      return [binding.node, ...made.map((name) => `${name}()`)];
    }
    const { parent } = binding.node;
    const declared = parent.kind === "AnnAssign" ? this.declaredBy(parent.annotation) : [];
    return [...this.of(assignedExpression(binding)), ...declared];
  }

  private ofParameter(parameter: Parameter): Target[] {
    const fn = parameter.parent;
    const cls = fn.kind === "FunctionDef" && !ownParameters(fn).includes(parameter) ? classAround(fn) : undefined;
    return cls ? [{ kind: "instance", cls }] : this.declaredBy(parameter.annotation);
  }

  private declaredBy(annotation: Expression | undefined): Target[] {
    if (annotation?.kind === "BinOp")
      return [...this.declaredBy(annotation.left), ...this.declaredBy(annotation.right)];
    if (annotation?.kind === "Subscript" && /^(?:Annotated|Optional|Final)$/.test(finalName(annotation.value) ?? ""))
      return this.declaredBy(annotation.slice.kind === "Tuple" ? annotation.slice.elts[0] : annotation.slice);
    return this.of(annotation).flatMap((type) => this.resultOf(type));
  }

  private resultOf(callee: Target): Target[] {
    if (typeof callee === "string") return [`${callee}()`];
    if (callee.kind === "ClassDef") return [{ kind: "instance", cls: callee }];
    if (callee.kind !== "FunctionDef") return [];
    return callee.returns ? this.declaredBy(callee.returns) : this.of(ownNodes(callee, "Return").at(-1)?.value);
  }

  private member(owner: Target, name: string): Target[] {
    if (typeof owner === "string") return [`${owner}.${name}`];
    if (owner.kind === "FunctionDef") return [];
    const cls = owner.kind === "instance" ? owner.cls : owner;
    const variable = this.inference.moduleOf(cls).file.scopes.scopeInside(cls).variables.get(name);
    if (variable) return variable.bindings.flatMap((binding) => this.ofBinding(binding));
    const store = descendants(cls, "Attribute").find(
      ({ attr, ctx, value }) => attr === name && ctx === "store" && isNamed(value, "self"),
    )?.parent;
    if (store?.kind === "Assign" || store?.kind === "AnnAssign") return this.of(store.value);
    const bases = cls.bases.flatMap((base) => this.of(base));
    const owners = owner.kind === "instance" ? bases.flatMap((base) => this.resultOf(base)) : bases;
    return owners.flatMap((base) => this.member(base, name));
  }
}

const targetsOf = interned((inference, node: Expression): readonly Target[] => new NameSearch(inference).of(node));

export function publicNamesOf(inference: Inference, node: Expression): string[] {
  return targetsOf(inference, node).filter((target) => typeof target === "string");
}

export function hasPublicName(inference: Inference, node: Expression | undefined, pattern: RegExp): boolean {
  return node !== undefined && publicNamesOf(inference, node).some((name) => pattern.test(name));
}

/** The project's own class or function that the expression names, when it can be no other. */
export function definitionOf(inference: Inference, node: Expression): ClassDef | FunctionDef | undefined {
  const [only, another] = targetsOf(inference, node).filter((target) => typeof target !== "string");
  return another || only?.kind === "instance" ? undefined : only;
}

export interface Decorator {
  /** Without the brackets of `call`. Empty when the decorator is no library's. */
  readonly name: string;
  readonly node: Expression;
  readonly call: Call | undefined;
}

/** Outermost first. */
export const decoratorsOf = interned((inference, { decorators }: FunctionDef | ClassDef): readonly Decorator[] =>
  decorators.map((node) => {
    const [name = ""] = publicNamesOf(inference, node);
    return { name: name.replace(/\(\)$/, ""), node, call: node.kind === "Call" ? node : undefined };
  }),
);

export function findDecorator(
  inference: Inference,
  node: FunctionDef | ClassDef,
  pattern: RegExp,
): Decorator | undefined {
  return node.decorators.length > 0 ? decoratorsOf(inference, node).find(({ name }) => pattern.test(name)) : undefined;
}

export interface Lineage {
  /** The class and its ancestors in the project, nearest first. */
  readonly classes: readonly ClassDef[];
  /** The public names of their other bases, and "" for one that has none. */
  readonly bases: readonly string[];
}

export const lineageOf = interned((inference, start: ClassDef): Lineage => {
  const classes = new Set([start]);
  const bases = new Set<string>();
  for (const cls of classes) {
    for (const base of cls.bases) {
      const targets = targetsOf(inference, base);
      if (targets.length !== 1) bases.add("");
      for (const target of targets) {
        if (typeof target !== "string" && target.kind === "ClassDef") classes.add(target);
        else bases.add(typeof target === "string" ? target : "");
      }
    }
  }
  return { classes: [...classes], bases: [...bases] };
});

export function derivesFrom(inference: Inference, cls: ClassDef | undefined, pattern: RegExp): boolean {
  return (
    cls !== undefined && cls.bases.length > 0 && lineageOf(inference, cls).bases.some((base) => pattern.test(base))
  );
}

/** Bases that give a class no attribute that code would ask for by name. */
const INERT_BASE = /^(?:builtins\.object|abc\.ABC|typing(?:_extensions)?\.Generic)$/;

/** Whether the class's bases outside the project all fit the pattern, and no metaclass of its own takes part. */
export function derivesOnlyFrom(inference: Inference, cls: ClassDef, pattern: RegExp): boolean {
  const { classes, bases } = lineageOf(inference, cls);
  return (
    derivesFrom(inference, cls, pattern) &&
    bases.every((base) => pattern.test(base) || INERT_BASE.test(base)) &&
    classes.every(({ keywords }) => keywords.every(({ name }) => name !== undefined && name !== "metaclass"))
  );
}

/** What the nearest of the project's classes binds under the name. */
export function inheritedIn(inference: Inference, cls: ClassDef, name: string): Node | undefined {
  return lineageOf(inference, cls)
    .classes.map((it) => writtenIn(inference, it, name))
    .find(Boolean);
}

const attributesIn = interned((_, cls: ClassDef) => {
  const byName = new Map<string, Node[]>();
  for (const node of descendants(cls, "Attribute")) remember(byName, node.attr, (): Node[] => []).push(node);
  return byName;
});

/** Whether the function's own file hands it to one of these, as in `RunPython(forwards)` or `connect(self.saved)`. */
export function isPassedTo(inference: Inference, fn: FunctionDef, callee: RegExp, keyword?: RegExp): boolean {
  const cls = classAround(fn);
  const uses = [
    ...(inference.moduleOf(fn).file.scopes.bindingAt(fn)?.variable.references ?? []),
    ...(cls ? (attributesIn(inference, cls).get(fn.name) ?? []) : []),
  ];
  return uses.some((use) => {
    const { parent } = use;
    const call = parent.kind === "Keyword" ? parent.parent : parent;
    if (keyword && !(parent.kind === "Keyword" && keyword.test(parent.name ?? ""))) return false;
    return call.kind === "Call" && call.func !== use && hasPublicName(inference, call.func, callee);
  });
}
