// What each kind of name must look like.
import type { NamingStyle, Options } from "../../../../config/options.js";

const STYLED_KINDS = {
  module: "module",
  const: "constant",
  class: "class",
  function: "function",
  method: "method",
  attr: "attribute",
  argument: "parameter",
  variable: "variable",
  "class-attribute": "class attribute",
  "class-const": "class constant",
  inlinevar: "comprehension variable",
} as const;

const TYPING_KINDS = {
  typevar: "type variable",
  paramspec: "parameter specification",
  typevartuple: "type variable tuple",
  typealias: "type alias",
} as const;

type StyledKind = keyof typeof STYLED_KINDS;
type TypingKind = keyof typeof TYPING_KINDS;
export type NameKind = StyledKind | TypingKind;

export interface Convention {
  /** The kind of name, in words. */
  readonly noun: string;
  /** Completes "should be ...". */
  readonly demand: string;
  readonly hint: string | undefined;
  /** False for a name that does not fit. A string names the alternative of a custom pattern that it follows. */
  readonly judge: (name: string) => boolean | string;
}

const STYLES: Readonly<Record<Exclude<NamingStyle, "any">, { readonly breach: RegExp; readonly hint: string }>> = {
  snake_case: { breach: /[A-Z]/, hint: "small letters, with underscores between words" },
  UPPER_CASE: { breach: /[a-z]/, hint: "capitals, with underscores between words" },
  camelCase: { breach: /^[A-Z]|._/, hint: "a small first letter, and a capital for each later word" },
  PascalCase: { breach: /^[a-z]|._/, hint: "a capital for each word, and no underscores" },
};

const ANY_DUNDER = /^__.*__$/;
const SPECIAL_METHOD = /^__[^A-Z\d_].+__$/;
const IDENTIFIER = /^[\p{L}_][\p{L}\p{N}_]*$/u;
const MAY_BE_SPECIAL: ReadonlySet<StyledKind> = new Set(["function", "method", "attr", "argument", "variable"]);

function judgeOfStyle(kind: StyledKind, style: keyof typeof STYLES): Convention["judge"] {
  const { breach } = STYLES[style];
  if (kind === "module") return (name) => IDENTIFIER.test(name) && !breach.test(name);
  if (MAY_BE_SPECIAL.has(kind)) {
    if (style === "snake_case") return (name) => !breach.test(name);
    const isPrivateCamel = (name: string) => style === "camelCase" && /^__./.test(name) && !breach.test(name.slice(2));
    return (name) => !breach.test(name) || SPECIAL_METHOD.test(name) || isPrivateCamel(name);
  }
  const startsSmall = style === "snake_case" || style === "camelCase";
  const allowsDunder = kind === "const" || kind === "class-const" || (kind === "class-attribute" && startsSmall);
  return (name) => !breach.test(name) || (allowsDunder && ANY_DUNDER.test(name));
}

/** Capitals alone, or capitalised words with an optional closing mark, which `Type` may not stand in for. */
function isTypeParameterName(name: string, mark: string): boolean {
  if (/^[A-Z]+$/.test(name)) return true;
  const areWords = (text: string) => /^[A-Z][A-Za-z\d]*$/.test(text) && !/[A-Z]$/.test(text);
  if (name.endsWith("Type")) return false;
  return areWords(name) || (name.endsWith(mark) && areWords(name.slice(0, -mark.length)));
}

const TYPING_CONVENTIONS: Readonly<Record<TypingKind, readonly [demand: string, fits: (bare: string) => boolean]>> = {
  typevar: [
    "like `T`, `ItemT` or `ItemT_co`",
    (name) => !/^T[A-Z]/.test(name) && isTypeParameterName(name.replace(/_(?:co|contra)$/, ""), "T"),
  ],
  paramspec: ["like `P` or `HandlerP`", (name) => isTypeParameterName(name, "P")],
  typevartuple: ["like `Ts` or `ShapeTs`", (name) => isTypeParameterName(name, "Ts")],
  typealias: [
    "like `UserId`, with no `T` or `Type` in front",
    (name) => !/^T(?:[A-Z]|ype)/.test(name) && /^[A-Z]+[a-z\d]+(?:[A-Z][a-z\d]+)*$/.test(name),
  ],
};

function isTypingKind(kind: NameKind): kind is TypingKind {
  return kind in TYPING_KINDS;
}

function buildConvention(kind: NameKind, options: Options): Convention {
  const noun = isTypingKind(kind) ? TYPING_KINDS[kind] : STYLED_KINDS[kind];
  const pattern = options[`${kind}-rgx`];
  if (pattern) {
    const judge = (name: string) => {
      const match = pattern.match(name);
      return match ? (match.lastGroup ?? true) : false;
    };
    return { noun, demand: `a match for \`${kind}-rgx\``, hint: `\`${pattern.source}\``, judge };
  }
  if (isTypingKind(kind)) {
    const [demand, fits] = TYPING_CONVENTIONS[kind];
    return { noun, demand, hint: undefined, judge: (name) => fits(name.replace(/^__?/, "")) };
  }
  const style = options[`${kind}-naming-style`];
  if (style === "any") return { noun, demand: "anything", hint: undefined, judge: () => true };
  return { noun, demand: `in ${style}`, hint: STYLES[style].hint, judge: judgeOfStyle(kind, style) };
}

const conventions = new WeakMap<Options, Partial<Record<NameKind, Convention>>>();

export function conventionOf(kind: NameKind, options: Options): Convention {
  const known = conventions.get(options) ?? {};
  if (!known[kind]) conventions.set(options, known);
  known[kind] ??= buildConvention(kind, options);
  return known[kind];
}
