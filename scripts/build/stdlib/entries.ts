// Declarations to `StubEntry`, with the variants of all versions and platforms merged.
import type {
  StubClass,
  StubEntry,
  StubFunction,
  StubParameter,
  StubSignature,
  StubType,
  StubVariable,
} from "../../../src/analyzer/stdlib/stub.js";
import type { ClassDef, FunctionDef } from "../../../src/analyzer/syntax/ast.js";
import { finalName, isNamed } from "../../../src/analyzer/syntax/shapes.js";
import { type Declaration, Namespace } from "./declarations.js";
import { type Definition, type Library, referenceTo } from "./library.js";
import {
  argumentsOf,
  distinctByJson,
  isTypeVariable,
  literalValue,
  TypeReader,
  typeOfLiteral,
  unionOf,
  variablesIn,
} from "./types.js";
import { availabilityOf, type Versions } from "./versions.js";

type Of<Kind extends Definition["kind"]> = Extract<Definition, { kind: Kind }>;

const PROPERTY_DECORATORS = ["property", "cached_property", "_magic_enum_attr", "_builtins_property"];

export class EntryWriter {
  readonly #types: TypeReader;

  constructor(private readonly library: Library) {
    this.#types = new TypeReader(library);
  }

  membersOf(namespace: Namespace): Record<string, StubEntry> {
    const entries = [...namespace.declarations].flatMap(([name, declarations]) => {
      const entry = this.#entry(name, declarations);
      return entry ? [[name, entry] as const] : [];
    });
    return Object.fromEntries(entries);
  }

  #entry(name: string, declarations: readonly Declaration[]): StubEntry | undefined {
    const visible = declarations.filter((declaration) => this.library.isVisible(declaration));
    const definitions = visible.flatMap((declaration) => this.library.follow(declaration));
    const [first] = definitions;
    const [declared] = visible;
    if (!first || !declared) return undefined;
    if (name.startsWith("_") && (isTypeVariable(first) || isTypeAlias(declared) || isTypeAlias(first)))
      return undefined;

    const availability = availabilityOf(versionsOf(definitions));
    // A second name for a method or an enum member is a copy, so that aliases never point into a class.
    const isCopied = first.owner.parent !== undefined && first.kind !== "class";
    const isElsewhere = first.owner.module !== declared.owner.module || first.path !== declared.path;
    if (first.kind === "import" || (isElsewhere && !isCopied)) {
      return { kind: "alias", target: referenceTo(first), ...availability };
    }
    if (first.kind === "class") return { ...this.#class(first, ofKind(definitions, "class")), ...availability };
    if (first.kind === "function") {
      const isSecondName = declared.kind === "variable" && declared.owner.parent !== undefined;
      return {
        ...this.#function(ofKind(definitions, "function")),
        ...(isSecondName && { isSecondName }),
        ...availability,
      };
    }
    return { ...this.#variable(definitions), ...availability };
  }

  #function(definitions: readonly Of<"function">[]): StubFunction {
    const decorators = definitions.flatMap(({ node }) => decoratorsOf(node));
    const isProperty = decorators.some((name) => PROPERTY_DECORATORS.includes(name));
    const role = isProperty
      ? "property"
      : (["classmethod", "staticmethod"] as const).find((name) => decorators.includes(name));
    const signatures = definitions
      .filter(({ node }) => !decoratorsOf(node).some((name) => name === "setter" || name === "deleter"))
      // Each overload for literal strings has a twin for `str`.
      .filter(
        ({ node }) =>
          definitions.length === 1 || !node.parameters.some(({ annotation }) => isNamed(annotation, "LiteralString")),
      )
      .map((definition) => ({ ...this.#signature(definition), ...availabilityOf(definition.versions) }));
    return {
      kind: "function",
      signatures: distinctByJson(signatures),
      ...(role && !definitions[0]?.isBound && { role }),
      ...(decorators.includes("setter") && { hasSetter: true }),
      ...(definitions[0]?.node.isAsync && { isAsync: true }),
      ...(decorators.includes("abstractmethod") && { isAbstract: true }),
      ...(decorators.includes("final") && { isFinal: true }),
    };
  }

  #signature({ node, owner, isBound }: Of<"function">): StubSignature {
    const skipped = isBound && !decoratorsOf(node).includes("staticmethod") ? 1 : 0;
    const parameters = node.parameters
      .slice(skipped)
      .map(({ name, mode, default: value, annotation }): StubParameter => {
        const type = this.#types.read(annotation, owner);
        return { name, mode, ...(value && { hasDefault: true }), ...(type !== "unknown" && { type }) };
      });
    return decoratorsOf(node).includes("contextmanager")
      ? { parameters, returns: { instanceOf: ["contextlib", "_GeneratorContextManager"] } }
      : { parameters, returns: this.#types.read(node.returns, owner) };
  }

  #class(newest: Of<"class">, definitions: readonly Of<"class">[]): StubClass {
    const { node, owner } = newest;
    const written = node.bases.map((base) => ({ base, name: this.#types.definitionOf(base, owner)?.path }));
    const bases = written
      .filter(({ name }) => name !== "Generic" && name !== "Protocol" && name !== "object")
      .map(
        ({ base, name }): StubType =>
          name === "type" ? { instanceOf: ["builtins", name] } : this.#types.read(base, owner),
      );
    const generic = written.find(
      ({ base, name }) => base.kind === "Subscript" && (name === "Generic" || name === "Protocol"),
    );
    const typeParameters = variablesIn(
      generic ? argumentsOf(generic.base).map((node) => this.#types.read(node, owner)) : bases,
    );
    const metaclassName = node.keywords.find(({ name }) => name === "metaclass")?.value;
    const metaclass = metaclassName && this.#types.definitionOf(metaclassName, owner);

    const merged = new Namespace(owner.module, false, versionsOf(definitions));
    for (const [name, declarations] of definitions.flatMap(({ members }) => [...members.declarations])) {
      merged.declarations.set(name, [...(merged.declarations.get(name) ?? []), ...declarations]);
    }
    const isNamedTuple = written.some(({ name }) => name === "NamedTuple");
    const hasFieldConstructor = isNamedTuple || decoratorsOf(node).includes("dataclass");
    return {
      kind: "class",
      bases,
      ...(typeParameters.length > 0 && { typeParameters }),
      members: { ...(hasFieldConstructor && fieldConstructors(merged, isNamedTuple)), ...this.membersOf(merged) },
      ...(metaclass && { metaclass: referenceTo(metaclass) }),
      ...(written.some(({ name }) => name === "Protocol") && { isProtocol: true }),
      ...(decoratorsOf(node).includes("final") && { isFinal: true }),
      ...(decoratorsOf(node).includes("type_check_only") && { isInvented: true }),
    };
  }

  #variable(definitions: readonly Definition[]): StubVariable {
    const variants = definitions.map((definition) =>
      definition.kind === "variable" ? this.#variant(definition) : { type: "unknown" as const, value: undefined },
    );
    const value = variants[0]?.value;
    const isConstant = value !== undefined && variants.every((variant) => variant.value === value);
    return { kind: "variable", type: unionOf(variants.map(({ type }) => type)), ...(isConstant && { value }) };
  }

  #variant(definition: Of<"variable">): Pick<StubVariable, "type" | "value"> {
    const { annotation, value, owner, path } = definition;
    if (!annotation && !/(?:^|\.)_/.test(path.slice(owner.prefix.length)) && this.#isEnum(owner)) {
      return { type: { instanceOf: [owner.module, owner.prefix.slice(0, -1)] } };
    }
    if (isTypeAlias(definition)) return { type: "unknown" };
    const isInferred = !annotation || finalName(annotation) === "Final";
    if (isInferred) return value ? { type: typeOfLiteral(value), value: literalValue(value) } : { type: "unknown" };
    return { type: this.#types.read(annotation, owner) };
  }

  #isEnum(members: Namespace): boolean {
    const name = members.prefix.split(".").at(-2) ?? "";
    const [definition] = members.parent?.declarations.get(name)?.filter(({ kind }) => kind === "class") ?? [];
    if (definition?.kind !== "class") return false;
    if (members.module === "enum" && name === "Enum") return true;
    return definition.node.bases.some((base) => {
      const found = this.#types.definitionOf(base, definition.owner);
      return found?.kind === "class" && found.members !== definition.members && this.#isEnum(found.members);
    });
  }
}

/** The constructor that `NamedTuple` or `dataclass` makes from a class's fields. */
function fieldConstructors(members: Namespace, isNamedTuple: boolean): Record<string, StubFunction> {
  const fields = [...members.declarations].flatMap(([name, [field]]): StubParameter[] => {
    if (field?.kind !== "variable" || !field.annotation) return [];
    const isOptional = field.value !== undefined || field.versions !== members.versions;
    return [{ name, mode: "positional", ...(isOptional && { hasDefault: true }) }];
  });
  const method = (receiver: string, returns: StubType): StubFunction => ({
    kind: "function",
    signatures: [{ parameters: [{ name: receiver, mode: "positional-only" }, ...fields], returns }],
  });
  return { __init__: method("self", "none"), ...(isNamedTuple && { __new__: method("cls", "self") }) };
}

function decoratorsOf(node: FunctionDef | ClassDef): string[] {
  return node.decorators.map((decorator) => finalName(decorator.kind === "Call" ? decorator.func : decorator) ?? "");
}

function isTypeAlias(declaration: Declaration): boolean {
  return (
    declaration.kind === "variable" && !!declaration.annotation && finalName(declaration.annotation) === "TypeAlias"
  );
}

function ofKind<Kind extends Definition["kind"]>(definitions: readonly Definition[], kind: Kind): Of<Kind>[] {
  return definitions.filter((definition): definition is Of<Kind> => definition.kind === kind);
}

function versionsOf(definitions: readonly Definition[]): Versions {
  return definitions.reduce((versions, definition) => versions | definition.versions, 0);
}
