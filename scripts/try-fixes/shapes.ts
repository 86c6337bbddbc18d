// For each message with a safe fix, code that draws it. `A`, `B` and `C` stand for operands, and `ROWS` for an iterable.
const expressions = (...all: string[]) => all.map((expression) => `show(${expression})`);
const tests = (...all: string[]) => all.map((test) => `if ${test}:\n    show(1)`);
const inLoop = (jump: string) =>
  `for n in (1, 2):\n    if A:\n        ${jump}\n    elif B:\n        show("""a\n    b""")\n    else:\n        show(n)`;
const wrapped = (kind: string) =>
  `class Box:\n    def make(*args):\n        return len(args)\n    make = ${kind}(make)\nshow(Box().make(A))`;
const clamps = (op: string) =>
  ["a OP B:\n    a = B", "B OP a:\n    a = B", "a OP= B:\n    a = B"].map(
    (clamp) => `if ${clamp.replace("OP", op)}\nshow(a)`,
  );
const character = (raw: string) => expressions(`"a${raw}1"`, `r"a${raw}"`, `f"{A!r}${raw}"`, `"\\${raw}"`);

export const SHAPES: Readonly<Record<string, readonly string[]>> = {
  "anomalous-backslash-in-string": expressions(String.raw`"\d"`, String.raw`"\d\n"`, String.raw`b"\N\w" b"\t"`),
  "bad-docstring-quotes": ["def f():\n    'It\\'s one.'\nshow(f.__doc__)", "def f():\n    'a' 'b'\nshow(f.__doc__)"],
  "consider-using-tuple": ["for n in [A]:\n    show(n)", ...expressions("[n for n in [*ROWS]]", "[n for n in[A, B,]]")],
  "else-if-used": [
    'if A:\n    show(1)\nelse:\n    if B:\n        show("""a\n        b""")\n    else:\n        show(2)',
  ],
  "empty-comment": ["show(A,  #\n#\n     B)"],
  "chained-comparison": [
    ...expressions("A < b and b < C", "b > A and b < C"),
    ...tests("b > 0.5 and b < 9", "b > 0 and 9 > b"),
  ],
  "consider-iterating-dictionary": [
    "d = {1: 2}\nd = A or d\nshow([k for k in d.keys()])",
    "d = {1: 2}\nshow(A in d.keys())",
    "class Box:\n    d = {}\nsetattr(Box, step('d'), A)\nshow(1 in Box.d.keys())",
  ],
  "consider-merging-isinstance": [
    ...expressions("isinstance(A, int) or isinstance(A, (str, list))"),
    "show(isinstance(a, int) or isinstance(a, Late))\nclass Late:\n    pass",
  ],
  "consider-swap-variables": ["t = a\na = b\nb = t\nshow(a, b)", "t = a\na = b\nb = t\nshow(eval(chr(116)))"],
  "consider-using-dict-comprehension": expressions(
    "dict([(n, A) for n in ROWS])",
    "dict([(A, step(n)) for n in ROWS])",
  ),
  "consider-using-f-string": expressions(
    '"{}".format(A)',
    '"{0} {0!r}".format(A)',
    '"{1} {0}".format(A, B)',
    '"{x}{{}}{y}".format(y=A, x=B)',
    '"%s" % A',
  ),
  "consider-using-generator": expressions(
    "sum([n for n in ROWS if A])",
    "tuple([A for n in ROWS])",
    "max([(n, 1) for n in ROWS])",
    "list([n.last for n in ROWS])",
    "sum([n * 2 for n in ROWS])",
  ),
  "consider-using-get": ["d = {1: 2}\nif a in d:\n    x = d[a]\nelse:\n    x = B\nshow(x)"],
  "consider-using-in": [
    ...tests("a == 1 or a == 2", "a == B or a == C", "a != 1 and a != 2", "1.0 == a or a == True"),
    ...expressions("a == 1 or a == 2"),
  ],
  "consider-using-max-builtin": clamps("<"),
  "consider-using-min-builtin": clamps(">"),
  "consider-using-set-comprehension": expressions("set([A for n in ROWS])", "set([n for n in ROWS if step(1)])"),
  "consider-using-ternary": ['x = A and "yes" or B\nshow(x)', "x = A and [B] or C\nshow(x)"],
  "duplicate-value": expressions("len({1, A, True, 1.0})", String.raw`len({"\ud83d\ude00", "\U0001f600"})`),
  "f-string-without-interpolation": [...expressions('f"{{a}}" f"b"'), 'def f():\n    f"text"\nshow(f.__doc__)'],
  "inconsistent-quotes": expressions(String.raw`"a", "b", "c", 'it\'s', '' "d"`),
  "invalid-character-backspace": character("\b"),
  "invalid-character-carriage-return": ['show("""a\rb""")', "# remark\rshow(A)"],
  "invalid-character-esc": character("\x1b"),
  "invalid-character-sub": character("\x1a"),
  "invalid-character-zero-width-space": character("\u200b"),
  "match-class-bind-self": ["match A:\n    case int(x) | str(x):\n        show(x)"],
  "match-class-positional-attributes": [
    'class P:\n    __match_args__ = ("x", "y")\n    x, y = A, B\nmatch P():\n    case P(p, q):\n        show(p, q)',
  ],
  "missing-final-newline": ["show(A)  # the layout of each program varies"],
  "mixed-line-endings": ['show("""a\r\nb""")\r\nshow(A)\r\nshow(B)'],
  "multiple-imports": ["import os, os.path as p; show(p.sep, os.sep)"],
  "multiple-statements": ["if A: show(1); show(2)\nelse: show(3)", 'show(1); show("""a\nb""")'],
  "named-expr-without-context": ["(x := A)\nshow(x)"],
  "nested-min-max": expressions("max(max(A, B), C)", "min(A, min(B, C))", "max(max(A, B), *[])", "min(min(ROWS), A)"),
  "no-classmethod-decorator": [wrapped("classmethod")],
  "no-else-break": [inLoop("break")],
  "no-else-continue": [inLoop("continue")],
  "no-else-raise": [
    inLoop("raise KeyError"),
    "try:\n    A < B\nexcept TypeError:\n    raise KeyError\nelse:\n    show(A + B)",
  ],
  "no-else-return": [`def f():\n${inLoop("return 1").replace(/^/gm, "    ")}\nshow(f())`],
  "no-staticmethod-decorator": [wrapped("staticmethod")],
  "redundant-u-string-prefix": expressions('u"a" u"b"'),
  reimported: [
    "import os\nshow(os.sep)\nimport os",
    "import time\ntime.probe = 0\nfrom time import probe\ntime.probe += 1\nfrom time import probe\nshow(probe - time.probe)",
  ],
  "simplifiable-if-expression": expressions(
    "True if A else False",
    "False if A and B else True",
    "True if A < B else False",
    "True if any([A]) else False",
  ),
  "simplifiable-if-statement": ["A", "A or B", "A == B", "A is B"].map(
    (test) => `if ${test}:\n    x = True\nelse:\n    x = False\nshow(x)`,
  ),
  "super-with-arguments": ["", "Old = Box\nclass Box(Old):\n    pass\n"].map(
    (later) =>
      `class Box(Spy):\n    def __repr__(self):\n        return super(Box, self).__repr__()\n${later}show(Box(1))`,
  ),
  "superfluous-parens": [
    ...tests("(A)", "not (A == B)", "(A, )", "not (A) == B", "(x := A)", "not (A or B)"),
    "x = (A)\nshow(x)",
    "x = (A + B) * 2\nshow(x)",
    "show([1 for n in ROWS if (A if B else C)])",
  ],
  "trailing-comma-tuple": ["x = A,\nshow(x)"],
  "trailing-newlines": ["show(A)\n\n"],
  "trailing-whitespace": ['show("""a  \nb""")  \nshow(f"""{A!r}  \n""")'],
  "unexpected-line-ending-format": ["show(A)\r\nshow(B)"],
  "unnecessary-comprehension": expressions(
    "[n for n in ROWS]",
    "{n for n in ROWS}",
    "[(k, v) for k, v in A.items()]",
    "{k: v for k, v in zip(ROWS, ROWS)}",
    "[(k, v) for k, v in zip(ROWS)]",
  ),
  "unnecessary-ellipsis": ['def f():\n    ...\n    "text"\n    ...\nshow(f.__doc__)'],
  "unnecessary-negation": [
    ...expressions("not A < B", "not A == B", "not not A", "not not (A and B)", "not A in ROWS"),
  ],
  "unnecessary-pass": ['def f():\n    pass\n    "text"\n    pass\nshow(f.__doc__)'],
  "unnecessary-semicolon": ["show(A);"],
  "unused-import": [
    "import json",
    'import json\nshow(eval("js" + "on").__name__)',
    "import winreg",
    "from os import startfile",
    'def f():\n    import json\n    "text"\nshow(f.__doc__)',
  ],
  "unused-variable": [
    "low, high = A, B\nshow(high)",
    'low, high = A, B\nshow(high, eval("low"))',
    "try:\n    A < B\nexcept TypeError as error:\n    show(sorted(vars()))",
  ],
  "use-dict-literal": expressions("dict(x=A, y=B)", "dict(x=A, **{'x': 1})", "dict(\u00b5=A)"),
  "use-implicit-booleaness-not-len": ["x = ROWS\nif len(x):\n    show(1)", ...tests("not len(A)")],
  "use-list-literal": expressions("list()"),
  "use-maxsplit-arg": [
    'x = "aaa.b"\nshow(x.split(".")[-1], x.rsplit("aa")[0], x.split(None)[0])',
    'class Box:\n    s = ""\nsetattr(Box, step("s"), A)\nshow(Box.s.split(".")[0])',
  ],
  "use-symbolic-message-instead": ["show(A)  # pylint: disable=C0103"],
  "useless-else-on-loop": ["for n in ROWS:\n    show(n)\nelse:\n    show(A)"],
  "useless-object-inheritance": ["class Box(object):\n    pass\nshow(Box.__mro__)"],
  "useless-return": [
    "def f():\n    show(A)\n    return None\nshow(f())",
    "def f():\n    try:\n        A < B\n    finally:\n        show(1)\n        return\nshow(f())",
  ],
};
