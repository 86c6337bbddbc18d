// Names that Pylint once had. They are recognised, so that users get the right advice.

const DROPPED_MESSAGES = `C0322 C0323 C0324 C0326 C0330 C1001 R0921 R0922 W0110 W0111 W0121 W0142 W0232 W0312 W0332 W0333 W0701 W0710
  W0712 W0713 W1001 E1001 E1002 E1601 E1602 E1603 E1604 E1605 E1609 abstract-class-little-used
  abstract-class-not-used apply-builtin assign-to-new-keyword backtick bad-continuation bad-python3-import
  bad-whitespace basestring-builtin buffer-builtin cmp-builtin cmp-method coerce-builtin coerce-method
  comprehension-escape delslice-method deprecated-itertools-function deprecated-lambda
  deprecated-operator-function deprecated-str-translate-call deprecated-string-function
  deprecated-sys-function deprecated-types-field deprecated-urllib-function dict-items-not-iterating
  dict-iter-method dict-keys-not-iterating dict-values-not-iterating dict-view-method div-method
  exception-escape exception-message-attribute execfile-builtin file-builtin filter-builtin-not-iterating
  getslice-method hex-method idiv-method implicit-map-evaluation import-star-module-level indexing-exception
  input-builtin intern-builtin invalid-str-codec long-builtin lowercase-l-suffix map-builtin-not-iterating
  metaclass-assignment mixed-indentation next-method-called next-method-defined no-absolute-import no-init
  no-space-after-comma no-space-after-operator no-space-before-operator nonstandard-exception nonzero-method
  oct-method old-backtick old-division old-indexing-exception old-old-raise-syntax old-raise-syntax
  old-raising-string old-style-class old-unpacking-in-except parameter-unpacking print-statement
  property-on-old-class raising-string range-builtin-not-iterating raw-input-builtin rdiv-method
  reduce-builtin reload-builtin round-builtin setslice-method slots-on-old-class standarderror-builtin
  star-args super-on-old-class sys-max-int unichr-builtin unicode-builtin unpacking-in-except
  using-cmp-argument xrange-builtin xreadlines-attribute zip-builtin-not-iterating`;

const DROPPED_OPTIONS = `argument-name-hint attr-name-hint cache-size class-attribute-name-hint class-name-hint comment
  const-name-hint files-output function-name-hint ignore-iface-methods include-ids inlinevar-name-hint
  method-name-hint module-name-hint no-space-check optimize-ast profile required-attributes suggestion-mode
  symbols variable-name-hint zope`;

function lists(words: string, name: string): boolean {
  return words.toLowerCase().replaceAll("_", "-").split(/\s+/).includes(name);
}

/** Names are in their normal form, here and below. */
export function isDroppedMessage(name: string): boolean {
  // W1601 to W1662 were the checks for porting to Python 3; W1641 lives on in an extension.
  return /^w16(?!00|41)([0-5]\d|6[0-2])$/.test(name) || lists(DROPPED_MESSAGES, name);
}

export function isDroppedOption(name: string): boolean {
  return lists(DROPPED_OPTIONS, name);
}
