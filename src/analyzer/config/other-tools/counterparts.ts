// Which codes of Ruff, Flake8 and Flake8's plugins mean which of our messages.
import { isOwnMessage, MESSAGES, messagesNamed } from "../messages/catalogue.js";

/** By symbol. Ruff's `PL` codes need no row: `PLW0603` is Pylint's `W0603`. */
const CODES_BY_SYMBOL: Readonly<Record<string, string>> = {
  "anomalous-backslash-in-string": "W605",
  "anomalous-unicode-escape-in-string": "W605",
  "assert-on-tuple": "F631",
  "await-outside-async": "F704",
  "bad-classmethod-argument": "N804",
  "bad-except-order": "F707",
  "bad-format-character": "F509",
  "bad-format-string": "F521",
  "bad-indentation": "E101 E111 E117 W191",
  "bad-str-strip-call": "B005",
  "bare-except": "E722 B001",
  "binary-op-exception": "B030",
  "break-in-finally": "B012",
  "broad-exception-caught": "BLE001 B036 B902",
  "broad-exception-raised": "TRY002",
  "cell-var-from-loop": "B023",
  "consider-iterating-dictionary": "SIM118",
  "consider-merging-isinstance": "SIM101",
  "consider-using-any-or-all": "SIM110",
  "consider-using-dict-comprehension": "C402 C404",
  "consider-using-f-string": "UP031 UP032",
  "consider-using-get": "SIM401",
  "consider-using-in": "SIM109",
  "consider-using-set-comprehension": "C401 C403",
  "consider-using-with": "SIM115",
  "continue-in-finally": "B012",
  "dangerous-default-value": "B006",
  "duplicate-except": "B014 B025",
  "duplicate-key": "F601 F602",
  "duplicate-value": "B033",
  "empty-docstring": "D419",
  "eval-used": "S307 PGH001",
  "exec-used": "S102",
  "expression-not-assigned": "B015 B018",
  "f-string-without-interpolation": "F541",
  fixme: "FIX001 FIX002 FIX003",
  "forgotten-debug-statement": "T100",
  "format-combined-specification": "F525",
  "format-needs-mapping": "F502",
  "function-redefined": "F811",
  "implicit-str-concat": "ISC001 ISC004",
  "inconsistent-return-statements": "RET502 RET503",
  "invalid-name": "N801 N802 N803 N806 N815 N816 N999",
  "invalid-sequence-index": "RUF016",
  "line-too-long": "E501",
  "literal-comparison": "F632",
  "logging-format-interpolation": "G001",
  "logging-fstring-interpolation": "G004",
  "logging-not-lazy": "G002 G003",
  "lost-exception": "B012 SIM107",
  "method-cache-max-size-none": "B019",
  "misplaced-future": "F404",
  "missing-class-docstring": "D101 D106",
  "missing-final-newline": "W292",
  "missing-format-argument-key": "F524",
  "missing-format-string-key": "F505",
  "missing-function-docstring": "D102 D103",
  "missing-module-docstring": "D100 D104",
  "missing-timeout": "S113",
  "mixed-format-string": "F506",
  "modified-iterating-dict": "B909",
  "modified-iterating-list": "B909",
  "modified-iterating-set": "B909",
  "multiple-imports": "E401",
  "multiple-statements": "E701 E702 E704",
  "no-else-break": "RET508",
  "no-else-continue": "RET507",
  "no-else-raise": "RET506",
  "no-else-return": "RET505",
  "no-self-argument": "N805",
  "nonexistent-operator": "B002",
  "not-in-loop": "F701 F702",
  "notimplemented-raised": "F901",
  "pointless-statement": "B015 B018",
  "protected-access": "SLF001",
  "raise-missing-from": "B904 TRY200",
  "raising-bad-type": "B016",
  "redefined-builtin": "A001 A002 A004 A006",
  "redundant-u-string-prefix": "UP025",
  reimported: "F811",
  "return-in-finally": "B012 SIM107",
  "return-outside-function": "F706",
  "shadowed-import": "F811",
  "simplifiable-if-expression": "SIM210 SIM211",
  "simplifiable-if-statement": "SIM103",
  "singleton-comparison": "E711 E712",
  "super-with-arguments": "UP008",
  "superfluous-parens": "UP034",
  "too-complex": "C901",
  "too-few-format-args": "F507 F524",
  "too-many-format-args": "F507 F523",
  "too-many-star-expressions": "F622",
  "trailing-comma-tuple": "COM818",
  "trailing-newlines": "W391",
  "trailing-whitespace": "W291 W293",
  "truncated-format-string": "F501",
  "try-except-raise": "TRY203 TRY302",
  "undefined-all-variable": "F822",
  "undefined-variable": "F821 F405",
  "unidiomatic-typecheck": "E721",
  "unnecessary-comprehension": "C416",
  "unnecessary-ellipsis": "PIE790",
  "unnecessary-lambda-assignment": "E731",
  "unnecessary-negation": "E713 E714 SIM201 SIM202 SIM208",
  "unnecessary-pass": "PIE790",
  "unnecessary-semicolon": "E703",
  "unused-argument": "ARG001 ARG002 ARG003 ARG004 U100",
  "unused-format-string-argument": "F522",
  "unused-format-string-key": "F504",
  "unused-import": "F401",
  "unused-variable": "F841 B007 RUF059",
  "unused-wildcard-import": "F403",
  "use-a-generator": "C419",
  "use-dict-literal": "C408",
  "use-list-literal": "C408",
  "use-yield-from": "UP028",
  "used-before-assignment": "F821 F823",
  "useless-object-inheritance": "UP004",
  "using-constant-test": "F634",
  "wildcard-import": "F403",
  "wrong-import-order": "I001",
  "wrong-import-position": "E402",
  "yield-outside-function": "F704",
};

let symbolsByCode: Map<string, string[]> | undefined;

export function counterparts(): ReadonlyMap<string, readonly string[]> {
  if (symbolsByCode) return symbolsByCode;
  symbolsByCode = new Map();
  for (const [symbol, codes] of Object.entries(CODES_BY_SYMBOL)) {
    for (const code of codes.split(" ")) symbolsByCode.set(code, [...(symbolsByCode.get(code) ?? []), symbol]);
  }
  for (const message of MESSAGES) if (!isOwnMessage(message)) symbolsByCode.set(`PL${message.id}`, [message.symbol]);
  return symbolsByCode;
}

/** Whether a selector takes in a code. `E` and `E5` take `E501`, and `E` does not take `ERA001`. */
export function selects(selector: string, code: string): boolean {
  if (selector === "ALL") return true;
  return code.startsWith(selector) && (selector === "PL" || /\d/.test(code.slice(0, selector.length + 1)));
}

/** The symbols that a word after `# noqa:` stands for: a code, the start of one, or a message's own symbol. */
export function symbolsOfCode(written: string): readonly string[] {
  const selector = written.toUpperCase();
  if (written.includes("-")) return messagesNamed(written).map(({ symbol }) => symbol);
  return (
    counterparts().get(selector) ??
    [...counterparts()].flatMap(([code, symbols]) => (selects(selector, code) ? symbols : []))
  );
}
