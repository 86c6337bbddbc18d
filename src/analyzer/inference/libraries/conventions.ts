import type { Alias, Attribute, Call, ClassDef, Compare, FunctionDef, Node, Parameter } from "../../syntax/ast.js";
import { isDunder } from "../../syntax/shapes.js";
import { classValueOf, hasUnknownBase } from "../classes/classes.js";
import { infer } from "../expressions.js";
import type { Inference } from "../inference.js";
import type { ClassValue } from "../values/values.js";
import { additionTo, allLibraries, askLibraries, firstAnswer, librariesNamed } from "./index.js";
import type { Library, Mistake, Supply } from "./library.js";
import { decoratorsOf } from "./public-names.js";
import { awaitsLibraryError } from "./written.js";

/** What the libraries that a project uses ask of its code. Rules ask it, and name no library. */
export class Conventions {
  readonly #inference: Inference;

  constructor(inference: Inference) {
    this.#inference = inference;
  }

  /** Whether a base that we cannot see may have this method or attribute, and so have a say in its form. */
  mayInherit(node: ClassDef, name: string): boolean {
    const inference = this.#inference;
    const cls = classValueOf(inference, node);
    if ((name.startsWith("__") && !isDunder(name)) || !hasUnknownBase(inference, cls)) return false;
    return (additionTo(inference, cls, name, "bases") ?? "possible") === "possible";
  }

  /** Set when it is a library that calls the function and fills the parameter. */
  supplyOf(parameter: Parameter): Supply | undefined {
    const fn = parameter.parent;
    if (fn.kind !== "FunctionDef") return undefined;
    return firstAnswer(allLibraries(), (library) => library.supplyOf?.(this.#inference, parameter, fn));
  }

  /** Whether something would break under another name. `place` is the module, or a node that binds the name. */
  requiresName(name: string, place: Node): boolean {
    if (place.kind !== "Parameter") return this.#any((library) => library.requiresName?.(this.#inference, name, place));
    const supply = this.supplyOf(place);
    return supply === "by-name" || supply === "on-request";
  }

  copiesDefaults(fn: FunctionDef): boolean {
    return this.#any((library) => library.copiesDefaults?.(this.#inference, fn));
  }

  usesImport(alias: Alias): boolean {
    return this.#any((library) => library.usesImport?.(this.#inference, alias, alias.asname ?? alias.name));
  }

  setsUpInstance(method: FunctionDef, cls: ClassDef): boolean {
    return this.#any((library) => library.setsUpInstance?.(this.#inference, method, cls));
  }

  isDeclaration(cls: ClassDef): boolean {
    return this.#any((library) => library.isDeclaration?.(this.#inference, cls));
  }

  isPublicMember(node: Attribute): boolean {
    return this.#any((library) => library.isPublicMember?.(this.#inference, node));
  }

  /** Whether the comparison builds a query or a mask, and gives no truth value. */
  buildsExpression({ left, comparisons, root }: Compare): boolean {
    const operands = [left, ...comparisons.map(({ right }) => right)].filter(({ kind }) => kind !== "Constant");
    return this.#any((library) => operands.some((it) => library.overloadsComparison?.(this.#inference, it, root)));
  }

  mistakesInFunction(fn: FunctionDef): Mistake[] {
    const libraries = new Set(decoratorsOf(this.#inference, fn).flatMap(({ name }) => librariesNamed(name)));
    return [...libraries].flatMap((library) => library.mistakesInFunction?.(this.#inference, fn) ?? []);
  }

  mistakesInCall(call: Call): readonly Mistake[] {
    const inference = this.#inference;
    const [callee, another] = infer(inference, call.func);
    const cls = callee?.kind === "external" ? callee.about : callee;
    const node = cls?.kind === "class" && !another ? cls.node : undefined;
    if (cls?.kind !== "class" || !node) return [];
    const method = callee?.kind === "external" ? callee.qualifiedName : undefined;
    const mistakes = askLibraries(inference, cls, (library) => library.mistakesInCall?.(inference, call, node, method));
    return mistakes?.length && !awaitsLibraryError(call) ? mistakes : [];
  }

  /** Whether a library makes the class's constructor from its fields. */
  makesConstructor(cls: ClassValue): boolean {
    const { node } = cls;
    return Boolean(
      node && askLibraries(this.#inference, cls, (library) => library.constructorOf?.(this.#inference, node)),
    );
  }

  /** Whether calls name the class's fields in keywords and strings, as in `Order.objects.order_by("total")`. */
  checksFieldNames(cls: ClassValue): boolean {
    return askLibraries(this.#inference, cls, (library) => library.mistakesInCall && true) ?? false;
  }

  #any(holds: (library: Library) => boolean | undefined): boolean {
    return allLibraries().some(holds);
  }
}
