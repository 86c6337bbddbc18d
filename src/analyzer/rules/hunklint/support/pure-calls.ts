// Functions of the standard library that only work out a value. Those that people call to see whether they raise, or to
// run an iterator, are left out: `int(text)`, `text.encode("ascii")`, `path.relative_to(root)`, `list(rows)`.
import { wordSet } from "../../../stdlib/word-set.js";

const TEXT_METHODS = `
  capitalize casefold center count endswith expandtabs find format isalnum isalpha isdecimal isdigit islower isnumeric
  isspace isupper join ljust lower lstrip partition removeprefix removesuffix replace rfind rjust rpartition rsplit rstrip
  split splitlines startswith strip swapcase title translate upper zfill`;
const SET_METHODS = "copy difference intersection isdisjoint issubset issuperset symmetric_difference union";
const PATH_FUNCTIONS = `
  abspath basename dirname exists expanduser expandvars isdir isfile join normcase normpath realpath relpath split splitext`;

/** By the class or module that defines them. */
const PURE = new Map(
  Object.entries({
    builtins: "abs enumerate filter isinstance issubclass map max min reversed round sorted zip",
    "builtins.bytes": TEXT_METHODS,
    "builtins.dict": "copy get items keys values",
    "builtins.frozenset": SET_METHODS,
    "builtins.list": "copy count",
    "builtins.set": SET_METHODS,
    "builtins.str": TEXT_METHODS,
    dataclasses: "replace",
    "datetime.date": "isoformat replace strftime",
    "datetime.datetime": "astimezone date isoformat replace",
    "datetime.time": "isoformat replace strftime",
    "decimal.Decimal": "normalize quantize",
    genericpath: PATH_FUNCTIONS,
    html: "escape unescape",
    math: "ceil floor isclose",
    ntpath: PATH_FUNCTIONS,
    "pathlib.Path": "absolute exists expanduser is_dir is_file resolve",
    "pathlib.PurePath": "as_posix joinpath with_name with_stem with_suffix",
    posixpath: PATH_FUNCTIONS,
    re: "escape sub",
    "re.Pattern": "sub",
    shlex: "quote",
    textwrap: "dedent fill indent shorten wrap",
    "urllib.parse": "quote quote_plus unquote unquote_plus urlencode urljoin",
  }).map(([owner, names]) => [owner, wordSet(names)]),
);

export function isPureFunction(qualifiedName: string): boolean {
  const dot = qualifiedName.lastIndexOf(".");
  return PURE.get(qualifiedName.slice(0, dot))?.(qualifiedName.slice(dot + 1)) ?? false;
}

/** A cheap test to make before inference. */
export function isPureFunctionName(name: string): boolean {
  return [...PURE.values()].some((has) => has(name));
}
