// How each special method is meant to be reached.

export interface Spelling {
  /** With `a` for the receiver, and `b` and `c` for the arguments. */
  readonly usual: string;
  /** It is a statement, or the like, so a lambda has no other way than the call. */
  readonly needsStatement?: true;
  /** Its builtin came with Python 3.10. */
  readonly isRecent?: true;
}

const OPERATORS: Readonly<Record<string, string>> = {
  add: "+",
  sub: "-",
  mul: "*",
  matmul: "@",
  truediv: "/",
  floordiv: "//",
  mod: "%",
  pow: "**",
  lshift: "<<",
  rshift: ">>",
  and: "&",
  xor: "^",
  or: "|",
};

const SAME_NAMED_BUILTIN = /^(?:abs|bool|bytes|complex|dir|float|hash|int|iter|len|next|repr|reversed|round|str)$/;

const EXPRESSIONS: Readonly<Record<string, string>> = {
  lt: "a < b",
  le: "a <= b",
  eq: "a == b",
  ne: "a != b",
  gt: "a > b",
  ge: "a >= b",
  neg: "-a",
  pos: "+a",
  invert: "~a",
  contains: "b in a",
  getitem: "a[b]",
  call: "a(...)",
  format: "format(a, b)",
  divmod: "divmod(a, b)",
  rdivmod: "divmod(b, a)",
  getattr: "getattr(a, b)",
  getattribute: "getattr(a, b)",
  setattr: "setattr(a, b, c)",
  get: "owner.attribute",
  instancecheck: "isinstance(b, a)",
  subclasscheck: "issubclass(b, a)",
  enter: "with a:",
  aenter: "async with a:",
  length_hint: "operator.length_hint(a)",
  trunc: "math.trunc(a)",
  floor: "math.floor(a)",
  ceil: "math.ceil(a)",
  copy: "copy.copy(a)",
  deepcopy: "copy.deepcopy(a)",
  fspath: "os.fspath(a)",
};

const STATEMENTS: Readonly<Record<string, string>> = {
  init: "Class(...)",
  del: "del a",
  delattr: "delattr(a, b)",
  set: "owner.attribute = value",
  delete: "del owner.attribute",
  setitem: "a[b] = c",
  delitem: "del a[b]",
};

function entry(table: Readonly<Record<string, string>>, key: string): string | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

/** Undefined for a method that has no other spelling. `word` is its name without the underscores. */
export function spellingOf(word: string): Spelling | undefined {
  if (SAME_NAMED_BUILTIN.test(word)) return { usual: `${word}(a)` };
  if (word === "aiter" || word === "anext") return { usual: `${word}(a)`, isRecent: true };
  const expression = entry(EXPRESSIONS, word);
  if (expression) return { usual: expression };
  const statement = entry(STATEMENTS, word);
  if (statement) return { usual: statement, needsStatement: true };
  const operator = entry(OPERATORS, word);
  if (operator) return { usual: `a ${operator} b` };
  const variant = entry(OPERATORS, word.slice(1));
  if (variant && word.startsWith("r")) return { usual: `b ${variant} a` };
  return variant && word.startsWith("i") ? { usual: `a ${variant}= b`, needsStatement: true } : undefined;
}
