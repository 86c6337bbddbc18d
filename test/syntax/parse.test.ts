import { beforeAll, describe, expect, test } from "vitest";
import { childrenOf, textOf } from "../../src/analyzer/syntax/navigate.js";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { problemOf, treeOf } from "./support.js";

beforeAll(loadParser);

/** `Kind(children)`, with names and constants as they are written. */
function sketch(node): string {
  if (node.kind === "Name" || node.kind === "Constant") return textOf(node);
  if (node.kind === "Expr") return sketch(node.value);
  const children = childrenOf(node).map(sketch).join(" ");
  return node.kind === "Module" ? children : `${node.op ?? node.kind}(${children})`;
}

describe("valid code that tree-sitter's grammar rejects or misreads", () => {
  test.each([
    ["if a:\n    b = (c +\n  d)\n", "If(a Assign(b +(c d)))"],
    ["class A:\n    @b\n# c\n    def d(): e\n", "ClassDef(FunctionDef(b e))"],
    [
      "def f[T: a = b, *U = *c, **P = [d]](): e",
      "FunctionDef(TypeParam(T a b) TypeParam(U Starred(c)) TypeParam(P List(d)) e)",
    ],
    ["type A[T = int] = b | c", "TypeAlias(A TypeParam(T int) |(b c))"],
    ["*[1, 2], *(3, 4)", "Tuple(Starred(List(1 2)) Starred(Tuple(3 4)))"],
    ["*(a, b), c = d", "Assign(Tuple(Starred(Tuple(a b)) c) d)"],
    ["a: A[B][C] = 1", "AnnAssign(a Subscript(Subscript(A B) C) 1)"],
    ["def f(*a: *B) -> A[B](): c", "FunctionDef(Parameter(Starred(B)) Call(Subscript(A B)) c)"],
    ["if a:\r    b\rc\r", "If(a b) c"],
    ["type(x).a = 1", "Assign(Attribute(Call(type x)) 1)"],
    ["(y := a if b else c)", "NamedExpr(y IfExp(a b c))"],
    ["await a ** b", "**(Await(a) b)"],
    ["-a ** b", "-(**(a b))"],
    ["*f(a), b", "Tuple(Starred(Call(f a)) b)"],
    ["f(*a or b)", "Call(f Starred(or(a b)))"],
    ["a ^ b & c | d", "|(^(a &(b c)) d)"],
    ['f"{a:=10}"', "JoinedStr(FormattedValue(a JoinedStr(=10)))"],
    ['f"{f"{a}" + "}"}"', 'JoinedStr(FormattedValue(+(JoinedStr(FormattedValue(a)) "}")))'],
    ["with a if b else c as d: e", "With(WithItem(IfExp(a b c) d) e)"],
    ["with (a as b, c,): e", "With(WithItem(a b) WithItem(c) e)"],
    ["with (a, b) as c: e", "With(WithItem(Tuple(a b) c) e)"],
    ["with (a, *b): e", "With(WithItem(Tuple(a Starred(b))) e)"],
    ["print >> a, b", "Tuple(>>(print a) b)"],
    ["match(a)\nmatch[a]: b\ncase, type, lazy", "Call(match a) AnnAssign(Subscript(match a) b) Tuple(case type lazy)"],
    [
      "match *a, b:\n case A(k=-1 as c) if d: e",
      "Match(Tuple(Starred(a) b) MatchCase(MatchClass(A MatchAs(MatchValue(-(1)) c)) d e))",
    ],
    ["a[*b]; a[::c]", "Subscript(a Tuple(Starred(b))) Subscript(a Slice(c))"],
    ["f(k=1, *a)", "Call(f Keyword(1) Starred(a))"],
    ["1if a else 2", "IfExp(1 a 2)"],
  ])("%j", (code, expected) => expect(sketch(treeOf(code))).toBe(expected));
});

describe("syntax of Python 3.14 and 3.15", () => {
  test.each([
    ["try: a\nexcept B, C: d", "Try(a ExceptHandler(Tuple(B C) d))"],
    ["[*a for a in b]", "ListComp(Starred(a) Comprehension(a b))"],
    ["{**a for a in b}", "DictComp(a Comprehension(a b))"],
  ])("%j", (code, expected) => expect(sketch(treeOf(code))).toBe(expected));

  test("t-strings and lazy imports", () => {
    expect(treeOf('t"{a!r}"\nlazy import b.c\nlazy from ..d import e').body).toMatchObject([
      { value: { isTemplate: true, values: [{ conversion: "r" }] } },
      { kind: "Import", isLazy: true, start: 9, names: [{ name: "b.c" }] },
      { kind: "ImportFrom", isLazy: true, module: "d", level: 2 },
    ]);
  });
});

test.each(["return 1", "def f(a, a): pass", "*a = b", "*a, *b = c", "break", "f(a=1, a=2)", "nonlocal a", "await a"])(
  "%j parses, since only the compiler objects",
  (code) => expect(problemOf(code)).toBeUndefined(),
);

describe("invalid code is refused on CPython's line", () => {
  test.each([
    ["a\n  b\n", 2, "indented"],
    ["if a:\nb\n", 2, "indented block"],
    ["if a:\n\n# b\n", 3, "indented block"],
    ["if a:\n    b\n  c\n", 3, "no enclosing block"],
    ["if a:\n        b\n\tc\n", 3, "tabs"],
    ["a\nelse:\n    b\n", 2, "continues no statement"],
    ["try:\n    a\nb\n", 3, "`except`"],
    ["try: a\nexcept B: c\nexcept* D: e\n", 3, "both"],
    ["@a\nb = 1\n", 2, "decorator"],
    ["if a\n    b\n", 1, "colon"],
    ["if a = b: c", 1, "`==`"],
    ['print "x"', 1, "function in Python 3"],
    ["0777", 1, "0o"],
    ["10L", 1, "not a valid number"],
    ["a <> b", 1, "`!=`"],
    ["`a`", 1, "repr"],
    ['ur""', 1, "string"],
    ['raise E, "m"', 1, "`,`"],
    ["def f((a, b)): c", 1, "plain name"],
    ["f(a=1,\n  b\n)", 3, "positional"],
    ["f(**a, *b)", 1, "unpacking"],
    ["def f(a=1,\n      b): c", 2, "default"],
    ["def f(*): a", 1, "bare"],
    ["def f(\n  a\n  b\n): c", 3, "comma"],
    ["f(a for a in b,\n  c)", 1, "generator"],
    ["f(\n  a.b\n  c,\n)", 2, "comma"],
    ["f(\n  ,\n  a)", 2, "`,`"],
    ["f(a=\n)", 1, "value"],
    ["(a\n if b\n)", 1, "`else`"],
    ['b"a" "b"', 1, "bytes"],
    ['b"é"', 1, "ASCII"],
    ['"\\x4"', 1, "escape"],
    ["x := 1", 1, "`:=`"],
    ["(*a)", 1, "`*`"],
    ["{**a or b}", 1, "parentheses"],
    ["f() = 1", 1, "assigned to"],
    ["a, b += 1", 1, "single target"],
    ["del f()", 1, "deleted"],
    ["async = 1", 1, "`=`"],
    ["from a import b,", 1, "trailing comma"],
    ["a = (1,\nb = 2\n", 1, "never closed"],
    ["a = (1,\n  2]\n", 2, "does not match"],
    ["a b\nc = 'd\n", 2, "no closing"],
    ["a = \u201cb\u201d", 1, "U+201C"],
    ["a \\ b", 1, "backslash"],
    ["a\nb\0", 2, "null byte"],
    ['f"{}"', 1, "needs an expression"],
    ['f"{a!x}"', 1, "conversion"],
    ['f"}"', 1, "`}}`"],
    ['f"""\n{a b}"""', 2, "comma"],
    ["match a:\n    b\n", 2, "`b`"],
    ["match a:\n case 1 + 1: b\n", 2, "imaginary"],
  ])("%j", (code, line, words) => {
    expect(problemOf(code)).toMatchObject({ line, message: expect.stringContaining(words) });
  });
});

test.each([
  ["0x_ff", "int", 255],
  ["1_0.5e1", "float", 105],
  ["2J", "complex", 2],
  [String.raw`"a\n\x41\101\u00e9\d" r"\n"`, "str", "a\nAAé\\d\\n"],
  [String.raw`b"\xff\u00e9"`, "bytes", "\xff\\u00e9"],
  ['"""a\r\nb\\\r\nc"""', "str", "a\nbc"],
])("the value of %j", (code, type, value) => expect(treeOf(code).body[0].value).toMatchObject({ type, value }));

test("an f-string's text, with doubled braces and an echo", () => {
  const { values } = treeOf('"a" f"{{{b = }"').body[0].value;
  expect(values).toMatchObject([{ value: "a{b = " }, { value: { id: "b" }, conversion: "r" }]);
});

test("identifiers are normalised", () => {
  expect(treeOf("ﬁle.ª").body[0].value).toMatchObject({ attr: "a", value: { id: "file" } });
});

test("spans leave out grouping parentheses, decorators and comments", () => {
  const tree = treeOf("@a\ndef f(*b: c, d=1):\n    return (e) + f  # g\n\n");
  const texts = (kind) => tree.nodes.filter((node) => node.kind === kind).map(textOf);
  expect(texts("FunctionDef")).toEqual(["def f(*b: c, d=1):\n    return (e) + f"]);
  expect(texts("Parameter")).toEqual(["b: c", "d"]);
  expect(texts("Name")).toEqual(["a", "c", "e", "f"]);
  expect(texts("BinOp")).toEqual(["(e) + f"]);
});

describe("limits", () => {
  test.each([
    ["sum", `a = b${" + c".repeat(20_000)}`],
    ["conjunction", `a = b${" and c".repeat(20_000)}`],
    ["method chain", `a = b${".c()".repeat(20_000)}`],
    ["conditional", `a = ${"b if c else ".repeat(5000)}d`],
    ["assignment", `${"a = ".repeat(5000)}b`],
    ["elif", `if a: b\n${"elif c: d\n".repeat(5000)}`],
    ["alternatives", `match a:\n case 0${" | 1".repeat(5000)}: b`],
    ["nesting", `${"f(".repeat(200)}${")".repeat(200)}`],
  ])("a long %s is ordinary input", (_, code) => expect(problemOf(code)).toBeUndefined());

  test.each([
    ["200 nested brackets", `${"[".repeat(201)}${"]".repeat(201)}`],
    ["200 nested brackets", `${'f"{'.repeat(5000)}a`],
    ["nested more than", `${"-".repeat(50_000)}a`],
    ["nested more than", `${"lambda: ".repeat(20_000)}a`],
    ["nested more than", `a${" ** a".repeat(20_000)}`],
    ["nested blocks", Array.from({ length: 200 }, (_, depth) => `${" ".repeat(depth)}if a:\n`).join("")],
    ["5 MB", "a\n".repeat(3_000_000)],
  ])("refuses what is past the limit: %s", (words, code) => expect(problemOf(code)?.message).toContain(words));

  test("places an error in a very long display", () => {
    const rows = "  (1, 2),\n".repeat(10_000);
    expect(problemOf(`a = [\n${rows}  3 4,\n${rows}]\n`)?.line).toBe(10_002);
  });
});

test("a named escape is its character, by name or alias and in any case", () => {
  const code = String.raw`"\N{bullet}\N{LINE FEED}\N{CJK UNIFIED IDEOGRAPH-4E00}\N{HANGUL SYLLABLE GA}\N{NOT YET NAMED}"`;
  expect(treeOf(code).body[0].value.value).toBe("•\n一가\ufffd");
});
