// The typed AST. It follows Python's `ast`, except that async variants are flags, operators are their spelling,
// parameters are one flat list, and every node knows its place in the tree.
import type { SourceText, Span } from "../source/source-text.js";
import type { Tokens } from "./tokens.js";

interface Base<Kind extends string> extends Span {
  readonly kind: Kind;
  /** The line of `start`. A definition starts at `def` or `class`, below its decorators. */
  readonly line: number;
  /** The module is its own parent. */
  readonly parent: Node;
  readonly root: Module;
  /** The node's subtree is `root.nodes[index..last]`, both ends included. */
  readonly index: number;
  readonly last: number;
}

type Block = readonly Statement[];
type Expressions = readonly Expression[];

export interface Module extends Base<"Module"> {
  readonly body: Block;
  /** Every node, parents first and children in source order; the module itself is the first. */
  readonly nodes: readonly Node[];
  readonly nodesByKind: ReadonlyMap<NodeKind, readonly Node[]>;
  readonly source: SourceText;
  readonly tokens: Tokens;
}

interface Definition<Kind extends string> extends Base<Kind> {
  readonly name: string;
  readonly nameSpan: Span;
  readonly decorators: Expressions;
  readonly typeParams: readonly TypeParam[];
  /** A docstring stays the first statement. */
  readonly body: Block;
}

export interface FunctionDef extends Definition<"FunctionDef"> {
  readonly isAsync: boolean;
  readonly parameters: readonly Parameter[];
  readonly returns: Expression | undefined;
}
export interface ClassDef extends Definition<"ClassDef"> {
  readonly bases: Expressions;
  readonly keywords: readonly Keyword[];
}
export interface Return extends Base<"Return"> {
  readonly value: Expression | undefined;
}
export interface Delete extends Base<"Delete"> {
  readonly targets: Expressions;
}
export interface Assign extends Base<"Assign"> {
  readonly targets: Expressions;
  readonly value: Expression;
}
export interface TypeAlias extends Base<"TypeAlias"> {
  readonly name: Name;
  readonly typeParams: readonly TypeParam[];
  readonly value: Expression;
}
export interface AugAssign extends Base<"AugAssign"> {
  readonly target: Expression;
  /** Without the `=`. */
  readonly op: BinaryOperator;
  readonly value: Expression;
}
export interface AnnAssign extends Base<"AnnAssign"> {
  readonly target: Expression;
  readonly annotation: Expression;
  readonly value: Expression | undefined;
}
export interface For extends Base<"For"> {
  readonly isAsync: boolean;
  readonly target: Expression;
  readonly iter: Expression;
  readonly body: Block;
  readonly orelse: Block;
}
export interface While extends Base<"While"> {
  readonly test: Expression;
  readonly body: Block;
  readonly orelse: Block;
}
export interface If extends Base<"If"> {
  /** Written as `elif`: it is the only statement of its parent's `orelse`. */
  readonly isElif: boolean;
  readonly test: Expression;
  readonly body: Block;
  readonly orelse: Block;
}
export interface With extends Base<"With"> {
  readonly isAsync: boolean;
  readonly items: readonly WithItem[];
  readonly body: Block;
}
export interface Match extends Base<"Match"> {
  readonly subject: Expression;
  readonly cases: readonly MatchCase[];
}
export interface Raise extends Base<"Raise"> {
  readonly exc: Expression | undefined;
  readonly cause: Expression | undefined;
}
export interface Try extends Base<"Try"> {
  /** Its handlers are `except*`. */
  readonly isStar: boolean;
  readonly body: Block;
  readonly handlers: readonly ExceptHandler[];
  readonly orelse: Block;
  readonly finalbody: Block;
}
export interface Assert extends Base<"Assert"> {
  readonly test: Expression;
  readonly msg: Expression | undefined;
}
export interface Import extends Base<"Import"> {
  readonly isLazy: boolean;
  readonly names: readonly Alias[];
}
export interface ImportFrom extends Base<"ImportFrom"> {
  readonly isLazy: boolean;
  /** Dotted, without the leading dots; "" for `from . import a`. */
  readonly module: string;
  readonly level: number;
  readonly names: readonly Alias[];
}
export interface Global extends Base<"Global"> {
  readonly names: readonly string[];
}
export interface Nonlocal extends Base<"Nonlocal"> {
  readonly names: readonly string[];
}
export interface Expr extends Base<"Expr"> {
  readonly value: Expression;
}
export type Pass = Base<"Pass">;
export type Break = Base<"Break">;
export type Continue = Base<"Continue">;

export type BinaryOperator = "+" | "-" | "*" | "@" | "/" | "//" | "%" | "**" | "<<" | ">>" | "|" | "^" | "&";
export type CompareOperator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "is" | "is not" | "in" | "not in";
export type Context = "load" | "store" | "del";

export interface BoolOp extends Base<"BoolOp"> {
  readonly op: "and" | "or";
  readonly values: Expressions;
}
export interface NamedExpr extends Base<"NamedExpr"> {
  readonly target: Name;
  readonly value: Expression;
}
export interface BinOp extends Base<"BinOp"> {
  readonly left: Expression;
  readonly op: BinaryOperator;
  readonly right: Expression;
}
export interface UnaryOp extends Base<"UnaryOp"> {
  readonly op: "not" | "+" | "-" | "~";
  readonly operand: Expression;
}
export interface Lambda extends Base<"Lambda"> {
  readonly parameters: readonly Parameter[];
  readonly body: Expression;
}
export interface IfExp extends Base<"IfExp"> {
  readonly body: Expression;
  readonly test: Expression;
  readonly orelse: Expression;
}
export interface Dict extends Base<"Dict"> {
  /** An entry without a key is `**value`. */
  readonly entries: readonly { readonly key: Expression | undefined; readonly value: Expression }[];
}
export interface SetDisplay extends Base<"Set"> {
  readonly elts: Expressions;
}
export interface List extends Base<"List"> {
  readonly elts: Expressions;
  readonly ctx: Context;
}
export interface Tuple extends Base<"Tuple"> {
  readonly elts: Expressions;
  readonly ctx: Context;
  /** The span then includes the brackets. */
  readonly isParenthesized: boolean;
}
interface Comprehended<Kind extends string> extends Base<Kind> {
  readonly elt: Expression;
  readonly generators: readonly Comprehension[];
}
export type ListComp = Comprehended<"ListComp">;
export type SetComp = Comprehended<"SetComp">;
export type GeneratorExp = Comprehended<"GeneratorExp">;
export interface DictComp extends Base<"DictComp"> {
  /** Undefined in `{**value for ...}`. */
  readonly key: Expression | undefined;
  readonly value: Expression;
  readonly generators: readonly Comprehension[];
}
export interface Await extends Base<"Await"> {
  readonly value: Expression;
}
export interface Yield extends Base<"Yield"> {
  readonly value: Expression | undefined;
}
export interface YieldFrom extends Base<"YieldFrom"> {
  readonly value: Expression;
}
export interface Compare extends Base<"Compare"> {
  readonly left: Expression;
  readonly comparisons: readonly { readonly op: CompareOperator; readonly right: Expression }[];
}
export interface Call extends Base<"Call"> {
  readonly func: Expression;
  readonly args: Expressions;
  readonly keywords: readonly Keyword[];
}
export interface JoinedStr extends Base<"JoinedStr"> {
  /** A t-string. */
  readonly isTemplate: boolean;
  readonly values: readonly (Constant | FormattedValue)[];
}
export interface FormattedValue extends Base<"FormattedValue"> {
  readonly value: Expression;
  readonly conversion: "s" | "r" | "a" | undefined;
  readonly formatSpec: JoinedStr | undefined;
}

/** Bytes hold one character per byte, and a complex number its imaginary part. An int past 2^53 is rounded. */
export type Literal =
  | { readonly type: "str" | "bytes"; readonly value: string }
  | { readonly type: "int" | "float" | "complex"; readonly value: number }
  | { readonly type: "bool"; readonly value: boolean }
  | { readonly type: "None" | "Ellipsis"; readonly value: undefined };
export type Constant = Base<"Constant"> & Literal;

export interface Attribute extends Base<"Attribute"> {
  readonly value: Expression;
  readonly attr: string;
  readonly ctx: Context;
}
export interface Subscript extends Base<"Subscript"> {
  readonly value: Expression;
  readonly slice: Expression;
  readonly ctx: Context;
}
export interface Starred extends Base<"Starred"> {
  readonly value: Expression;
  readonly ctx: Context;
}
export interface Name extends Base<"Name"> {
  readonly id: string;
  readonly ctx: Context;
}
export interface Slice extends Base<"Slice"> {
  readonly lower: Expression | undefined;
  readonly upper: Expression | undefined;
  readonly step: Expression | undefined;
}

export type ParameterMode = "positional-only" | "positional" | "*" | "keyword-only" | "**";

/** The span covers the name and annotation, without stars or default. */
export interface Parameter extends Base<"Parameter"> {
  readonly name: string;
  readonly mode: ParameterMode;
  readonly annotation: Expression | undefined;
  readonly default: Expression | undefined;
}
export interface Keyword extends Base<"Keyword"> {
  /** Undefined for `**value`. */
  readonly name: string | undefined;
  readonly value: Expression;
}
export interface Alias extends Base<"Alias"> {
  /** Dotted in an `import`; `*` for a wildcard. */
  readonly name: string;
  readonly asname: string | undefined;
}
export interface WithItem extends Base<"WithItem"> {
  readonly context: Expression;
  readonly target: Expression | undefined;
}
export interface Comprehension extends Base<"Comprehension"> {
  readonly isAsync: boolean;
  readonly target: Expression;
  readonly iter: Expression;
  readonly ifs: Expressions;
}
export interface ExceptHandler extends Base<"ExceptHandler"> {
  readonly type: Expression | undefined;
  readonly name: Name | undefined;
  readonly body: Block;
}
export interface TypeParam extends Base<"TypeParam"> {
  readonly variety: "TypeVar" | "TypeVarTuple" | "ParamSpec";
  readonly name: Name;
  readonly bound: Expression | undefined;
  readonly default: Expression | undefined;
}

export interface MatchCase extends Base<"MatchCase"> {
  readonly pattern: Pattern;
  readonly guard: Expression | undefined;
  readonly body: Block;
}
export interface MatchValue extends Base<"MatchValue"> {
  readonly value: Expression;
}
export interface MatchSingleton extends Base<"MatchSingleton"> {
  readonly value: "None" | "True" | "False";
}
export interface MatchSequence extends Base<"MatchSequence"> {
  readonly patterns: readonly Pattern[];
}
export interface MatchMapping extends Base<"MatchMapping"> {
  readonly entries: readonly { readonly key: Expression; readonly pattern: Pattern }[];
  readonly rest: Name | undefined;
}
export interface MatchClass extends Base<"MatchClass"> {
  readonly cls: Expression;
  readonly patterns: readonly Pattern[];
  readonly keywords: readonly { readonly name: string; readonly pattern: Pattern }[];
}
export interface MatchStar extends Base<"MatchStar"> {
  readonly name: Name | undefined;
}
export interface MatchAs extends Base<"MatchAs"> {
  readonly pattern: Pattern | undefined;
  /** Undefined for `_`. */
  readonly name: Name | undefined;
}
export interface MatchOr extends Base<"MatchOr"> {
  readonly patterns: readonly Pattern[];
}

export type Statement =
  | FunctionDef
  | ClassDef
  | Return
  | Delete
  | Assign
  | TypeAlias
  | AugAssign
  | AnnAssign
  | For
  | While
  | If
  | With
  | Match
  | Raise
  | Try
  | Assert
  | Import
  | ImportFrom
  | Global
  | Nonlocal
  | Expr
  | Pass
  | Break
  | Continue;

export type ComprehensionExpression = ListComp | SetComp | DictComp | GeneratorExp;

export type Expression =
  | BoolOp
  | NamedExpr
  | BinOp
  | UnaryOp
  | Lambda
  | IfExp
  | Dict
  | SetDisplay
  | List
  | Tuple
  | ComprehensionExpression
  | Await
  | Yield
  | YieldFrom
  | Compare
  | Call
  | JoinedStr
  | FormattedValue
  | Constant
  | Attribute
  | Subscript
  | Starred
  | Name
  | Slice;

export type Pattern =
  MatchValue | MatchSingleton | MatchSequence | MatchMapping | MatchClass | MatchStar | MatchAs | MatchOr;

export type Node =
  | Module
  | Statement
  | Expression
  | Pattern
  | Parameter
  | Keyword
  | Alias
  | WithItem
  | Comprehension
  | ExceptHandler
  | TypeParam
  | MatchCase;

export type NodeKind = Node["kind"];
export type NodeOf<Kind extends NodeKind> = Extract<Node, { readonly kind: Kind }>;
