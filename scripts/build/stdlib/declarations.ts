// What a stub declares, before any name is resolved.
import type { ClassDef, Expression, FunctionDef, Statement } from "../../../src/analyzer/syntax/ast.js";
import { textOf } from "../../../src/analyzer/syntax/navigate.js";
import { isNamed, isString } from "../../../src/analyzer/syntax/shapes.js";
import { newestOf, type Versions, versionsWhere } from "./versions.js";

export type Declared =
  | { readonly kind: "function"; readonly node: FunctionDef }
  | { readonly kind: "class"; readonly node: ClassDef; readonly members: Namespace }
  | { readonly kind: "variable"; readonly annotation: Expression | undefined; readonly value: Expression | undefined }
  /** `name` is "" for a whole module. */
  | { readonly kind: "import"; readonly module: string; readonly name: string; readonly isReexported: boolean };

export type Declaration = Declared & {
  readonly versions: Versions;
  readonly owner: Namespace;
  /** Dotted from the module. */
  readonly path: string;
};

/** The body of a module or class. */
export class Namespace {
  /** Newest version first, and otherwise in the stub's order. */
  readonly declarations = new Map<string, Declaration[]>();
  readonly starImports: { readonly module: string; readonly versions: Versions }[] = [];
  exports: Set<string> | undefined;

  constructor(
    readonly module: string,
    readonly isPackage: boolean,
    readonly versions: Versions,
    readonly parent?: Namespace,
    readonly prefix = "",
  ) {}

  declare(name: string, declared: Declared, versions: Versions): void {
    const all = [
      ...(this.declarations.get(name) ?? []),
      { ...declared, versions, owner: this, path: this.prefix + name },
    ];
    this.declarations.set(
      name,
      all.sort((a, b) => newestOf(b.versions) - newestOf(a.versions)),
    );
  }

  collect(body: readonly Statement[], versions: Versions): this {
    if (versions !== 0) for (const statement of body) this.#collect(statement, versions);
    return this;
  }

  #collect(statement: Statement, versions: Versions): void {
    switch (statement.kind) {
      case "If": {
        const branches = [
          () => this.collect(statement.body, versions & versionsWhere(statement.test, true)),
          () => this.collect(statement.orelse, versions & versionsWhere(statement.test, false)),
        ];
        // Where platforms disagree the first declaration wins, and most code runs on POSIX.
        if (textOf(statement.test) === 'sys.platform == "win32"') branches.reverse();
        for (const collect of branches) collect();
        break;
      }
      case "FunctionDef":
        this.declare(statement.name, { kind: "function", node: statement }, versions);
        break;
      case "ClassDef": {
        const members = new Namespace(this.module, false, versions, this, `${this.prefix}${statement.name}.`);
        members.collect(statement.body, versions);
        this.declare(statement.name, { kind: "class", node: statement, members }, versions);
        break;
      }
      case "Assign":
        for (const target of statement.targets) this.#assign(target, undefined, statement.value, versions);
        break;
      case "AnnAssign":
        this.#assign(statement.target, statement.annotation, statement.value, versions);
        break;
      case "AugAssign":
        if (isNamed(statement.target, "__all__")) this.#addExports(statement.value);
        break;
      case "Import":
        for (const { name, asname } of statement.names) {
          const module = asname ? name : name.replace(/\..*/, "");
          this.declare(asname ?? module, { kind: "import", module, name: "", isReexported: asname === name }, versions);
        }
        break;
      case "ImportFrom": {
        const module = this.#absolute(statement.module, statement.level);
        for (const { name, asname } of statement.names) {
          if (name === "*") this.starImports.push({ module, versions });
          else this.declare(asname ?? name, { kind: "import", module, name, isReexported: asname === name }, versions);
        }
        break;
      }
    }
  }

  #assign(target: Expression, annotation: Expression | undefined, value: Expression | undefined, versions: Versions) {
    if (target.kind !== "Name") return;
    if (target.id === "__all__" && value) this.#addExports(value);
    else this.declare(target.id, { kind: "variable", annotation, value }, versions);
  }

  #addExports(list: Expression): void {
    this.exports ??= new Set();
    if (list.kind !== "List" && list.kind !== "Tuple") return;
    for (const item of list.elts) if (isString(item)) this.exports.add(item.value);
  }

  #absolute(module: string, level: number): string {
    if (level === 0) return module;
    const parts = this.module.split(".");
    return [...parts.slice(0, parts.length - level + (this.isPackage ? 1 : 0)), module].filter(Boolean).join(".");
  }
}
