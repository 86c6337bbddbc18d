import {
  choice,
  choices,
  decimal,
  indentation,
  integer,
  list,
  literals,
  memberPatterns,
  optionalPattern,
  pathPatterns,
  pattern,
  patterns,
  text,
  toggle,
  version,
  yesNo,
} from "./option-types.js";
import { fileIgnores } from "./plugins/per-file-ignores.js";

export { compareVersions, type PythonVersion } from "./option-types.js";
export { type PatternMatch, PythonPattern } from "./python-pattern.js";

const NAMING_STYLES = ["snake_case", "camelCase", "PascalCase", "UPPER_CASE", "any"] as const;
export type NamingStyle = (typeof NAMING_STYLES)[number];

const style = (initial: NamingStyle) => choice(NAMING_STYLES, initial);

const REQUEST_METHODS = ["delete", "get", "head", "options", "patch", "post", "put", "request"];

/** Pylint's options with its defaults. `enable` and `disable` are not here, since they add up and their order counts. */
export const OPTIONS_BY_CHECKER = {
  main: {
    "analyse-fallback-blocks": yesNo(false),
    "clear-cache-post-run": yesNo(false),
    confidence: choices(["HIGH", "CONTROL_FLOW", "INFERENCE", "INFERENCE_FAILURE", "UNDEFINED"]),
    "enable-all-extensions": toggle(),
    "errors-only": toggle(),
    evaluation: text(
      "max(0, 0 if fatal else 10.0 - ((float(5 * error + warning + refactor + convention) / statement) * 10))",
    ),
    "exit-zero": toggle(),
    "extension-pkg-allow-list": list(),
    "extension-pkg-whitelist": list(),
    "fail-on": list(),
    "fail-under": decimal(10),
    files: list(),
    "from-stdin": toggle(),
    ignore: list("CVS"),
    "ignore-paths": pathPatterns(),
    "ignore-patterns": patterns("^\\.#"),
    "ignored-modules": list(),
    "init-hook": text(),
    jobs: integer(1),
    "limit-inference-results": integer(100),
    "load-plugins": list(),
    "msg-template": text(),
    output: text(),
    "output-format": text("text"),
    persistent: yesNo(true),
    "prefer-stubs": yesNo(false),
    "py-version": version([3, 13]),
    recursive: yesNo(false),
    reports: yesNo(false),
    score: yesNo(true),
    "source-roots": list(),
    "unsafe-load-any-extension": yesNo(false),
    verbose: toggle(),
  },
  basic: {
    "argument-naming-style": style("snake_case"),
    "argument-rgx": optionalPattern(),
    "attr-naming-style": style("snake_case"),
    "attr-rgx": optionalPattern(),
    "bad-names": list("foo", "bar", "baz", "toto", "tutu", "tata"),
    "bad-names-rgxs": patterns(),
    "class-attribute-naming-style": style("any"),
    "class-attribute-rgx": optionalPattern(),
    "class-const-naming-style": style("UPPER_CASE"),
    "class-const-rgx": optionalPattern(),
    "class-naming-style": style("PascalCase"),
    "class-rgx": optionalPattern(),
    "const-naming-style": style("UPPER_CASE"),
    "const-rgx": optionalPattern(),
    "docstring-min-length": integer(-1),
    "function-naming-style": style("snake_case"),
    "function-rgx": optionalPattern(),
    "good-names": list("i", "j", "k", "ex", "Run", "_"),
    "good-names-rgxs": patterns(),
    "include-naming-hint": yesNo(false),
    "inlinevar-naming-style": style("any"),
    "inlinevar-rgx": optionalPattern(),
    "method-naming-style": style("snake_case"),
    "method-rgx": optionalPattern(),
    "module-naming-style": style("snake_case"),
    "module-rgx": optionalPattern(),
    "name-group": list(),
    "no-docstring-rgx": pattern("^_"),
    "paramspec-rgx": optionalPattern(),
    "property-classes": list("abc.abstractproperty"),
    "typealias-rgx": optionalPattern(),
    "typevar-rgx": optionalPattern(),
    "typevartuple-rgx": optionalPattern(),
    "variable-naming-style": style("snake_case"),
    "variable-rgx": optionalPattern(),
  },
  classes: {
    "check-protected-access-in-special-methods": yesNo(false),
    "defining-attr-methods": list("__init__", "__new__", "setUp", "asyncSetUp", "__post_init__"),
    "exclude-protected": list("_asdict", "_fields", "_replace", "_source", "_make", "os._exit"),
    "valid-classmethod-first-arg": list("cls"),
    "valid-metaclass-classmethod-first-arg": list("mcs"),
  },
  design: {
    "exclude-too-few-public-methods": patterns(),
    "ignored-parents": list(),
    "max-args": integer(5),
    "max-attributes": integer(7),
    "max-bool-expr": integer(5),
    "max-branches": integer(12),
    "max-locals": integer(15),
    "max-parents": integer(7),
    "max-positional-arguments": integer(5),
    "max-public-methods": integer(20),
    "max-returns": integer(6),
    "max-statements": integer(50),
    "min-public-methods": integer(2),
  },
  exceptions: {
    "overgeneral-exceptions": list("builtins.BaseException", "builtins.Exception"),
  },
  format: {
    "expected-line-ending-format": choice(["", "LF", "CRLF"], ""),
    "ignore-long-lines": pattern("^\\s*(# )?<?https?://\\S+>?$"),
    "ignore-pattern-in-long-lines": optionalPattern(),
    "indent-after-paren": integer(4),
    "indent-string": indentation("    "),
    "max-line-length": integer(100),
    "max-module-lines": integer(1000),
    "single-line-class-stmt": yesNo(false),
    "single-line-if-stmt": yesNo(false),
  },
  imports: {
    "allow-any-import-level": list(),
    "allow-reexport-from-package": yesNo(false),
    "allow-wildcard-with-all": yesNo(false),
    "deprecated-modules": list(),
    "ext-import-graph": text(),
    "import-graph": text(),
    "int-import-graph": text(),
    "known-first-party": list(),
    "known-standard-library": list(),
    "known-third-party": list("enchant"),
    "preferred-modules": list(),
  },
  logging: {
    "logging-format-style": choice(["old", "new"], "old"),
    "logging-modules": list("logging"),
  },
  method_args: {
    "timeout-methods": list(...REQUEST_METHODS.map((method) => `requests.api.${method}`)),
  },
  miscellaneous: {
    "check-fixme-in-docstring": yesNo(false),
    notes: list("FIXME", "XXX", "TODO"),
    "notes-rgx": optionalPattern(),
  },
  refactoring: {
    "max-nested-blocks": integer(5),
    "never-returning-functions": list("sys.exit", "argparse.parse_error"),
    "suggest-join-with-non-empty-separator": yesNo(true),
  },
  similarities: {
    "ignore-comments": yesNo(true),
    "ignore-docstrings": yesNo(true),
    "ignore-imports": yesNo(true),
    "ignore-signatures": yesNo(true),
    "min-similarity-lines": integer(4),
  },
  spelling: {
    "max-spelling-suggestions": integer(4),
    "spelling-dict": text(),
    "spelling-ignore-comment-directives": list("fmt: on", "fmt: off", "noqa:", "noqa", "nosec", "isort:skip", "mypy:"),
    "spelling-ignore-words": list(),
    "spelling-private-dict-file": text(),
    "spelling-store-unknown-words": yesNo(false),
  },
  string: {
    "check-quote-consistency": yesNo(false),
    "check-str-concat-over-line-jumps": yesNo(false),
  },
  typecheck: {
    "contextmanager-decorators": list("contextlib.contextmanager"),
    "generated-members": memberPatterns(),
    "ignore-mixin-members": yesNo(true),
    "ignore-none": yesNo(true),
    "ignore-on-opaque-inference": yesNo(true),
    "ignored-checks-for-mixins": list(
      "no-member",
      "not-async-context-manager",
      "not-context-manager",
      "attribute-defined-outside-init",
    ),
    "ignored-classes": list("optparse.Values", "thread._local", "_thread._local", "argparse.Namespace"),
    "known-side-effects-only-functions": list("reverse:reversed", "sort:sorted"),
    "missing-member-hint": yesNo(true),
    "missing-member-hint-distance": integer(1),
    "missing-member-max-choices": integer(1),
    "mixin-class-rgx": pattern(".*[Mm]ixin"),
    "signature-mutators": list(),
  },
  variables: {
    "additional-builtins": list(),
    "allow-global-unused-variables": yesNo(true),
    "allowed-redefined-builtins": list(),
    callbacks: list("cb_", "_cb"),
    "dummy-variables-rgx": pattern("_+$|(_[a-zA-Z0-9_]*[a-zA-Z0-9]+?$)|dummy|^ignored_|^unused_"),
    "ignored-argument-names": pattern("_.*|^ignored_|^unused_"),
    "init-import": yesNo(false),
    "redefining-builtins-modules": list("six.moves", "past.builtins", "future.builtins", "builtins", "io"),
  },
};

/** The options that mean something only when their plugin is loaded. */
export const OPTIONS_BY_PLUGIN = {
  "pylint.extensions.bad_builtin": { "bad-functions": list("map", "filter") },
  "pylint.extensions.broad_try_clause": { "max-try-statements": integer(1) },
  "pylint.extensions.code_style": { "max-line-length-suggestions": integer(0) },
  "pylint.extensions.docparams": {
    "accept-no-param-doc": yesNo(true),
    "accept-no-raise-doc": yesNo(true),
    "accept-no-return-doc": yesNo(true),
    "accept-no-yields-doc": yesNo(true),
    "default-docstring-type": choice(["sphinx", "epytext", "google", "numpy", "default"], "default"),
  },
  "pylint.extensions.dunder": { "good-dunder-names": list() },
  "pylint.extensions.magic_value": { "valid-magic-values": literals(0, -1, 1, "", "__main__") },
  "pylint.extensions.mccabe": { "max-complexity": integer(10) },
  "pylint.extensions.typing": { "runtime-typing": yesNo(true) },
  pylint_django: { "django-settings-module": text() },
  pylint_per_file_ignores: { "per-file-ignores": fileIgnores() },
};

export function pluginWithOption(name: string): string | undefined {
  return Object.entries(OPTIONS_BY_PLUGIN).find(([, types]) => Object.hasOwn(types, name))?.[0];
}

type Groups = typeof OPTIONS_BY_CHECKER & typeof OPTIONS_BY_PLUGIN;
type Merged<Union> = (Union extends unknown ? (member: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

export const OPTION_TYPES: Merged<Groups[keyof Groups]> = Object.assign(
  {},
  ...Object.values(OPTIONS_BY_CHECKER),
  ...Object.values(OPTIONS_BY_PLUGIN),
);

export type OptionName = keyof typeof OPTION_TYPES;
export type Options = { readonly [Name in OptionName]: (typeof OPTION_TYPES)[Name]["initial"] } & {
  /** The third number of a `py-version` that is written out. Absent when the version was found some other way. */
  readonly statedPatch?: number;
  /** The folders that `init-hook` adds to `sys.path`. */
  readonly hookPaths?: readonly string[];
};

export function isOptionName(name: string): name is OptionName {
  return Object.hasOwn(OPTION_TYPES, name);
}

export const defaultOptions = Object.fromEntries(
  Object.entries(OPTION_TYPES).map(([name, type]) => [name, type.initial]),
) as Options;
