import type { Options } from "../../../config/options.js";
import { remember } from "../../../project/memo.js";
import type { ClassDef, FunctionDef } from "../../../syntax/ast.js";
import { docstringOf } from "../../../syntax/shapes.js";
import { type Documentation, UNDOCUMENTED } from "./documentation.js";
import { readFieldList } from "./field-lists.js";
import { readGoogle } from "./google.js";
import { readNumpy } from "./numpy.js";

interface Style {
  /** A quick test that spares most docstrings most readers. */
  readonly sign: RegExp;
  readonly read: (lines: readonly string[]) => Documentation;
}

const STYLES = {
  sphinx: { sign: /^[ \t]*:\w/m, read: (lines) => readFieldList(lines, ":") },
  epytext: { sign: /^[ \t]*@\w/m, read: (lines) => readFieldList(lines, "@") },
  google: { sign: /^\s*\S.*: |:[ \t]*(?:\n|$)/, read: readGoogle },
  numpy: { sign: /[-=]{2}[ \t]*$/m, read: readNumpy },
} satisfies Record<string, Style>;

const NOTHING: Documentation = {
  sectionCount: 0,
  parameters: [],
  exceptions: [],
  returns: UNDOCUMENTED,
  yields: undefined,
  property: UNDOCUMENTED,
};

export function docstringText(node: ClassDef | FunctionDef): string {
  return docstringOf(node)?.value ?? "";
}

const linesOf = (text: string) => text.replaceAll("\t", "        ").split("\n");

const known = new WeakMap<ClassDef | FunctionDef, Documentation>();

function readInBestStyle(text: string): Documentation {
  let best = NOTHING;
  for (const { sign, read } of Object.values(STYLES)) {
    const reading = sign.test(text) ? read(linesOf(text)) : NOTHING;
    if (reading.sectionCount > best.sectionCount) best = reading;
  }
  return best;
}

export function readDocstring(node: ClassDef | FunctionDef, options: Options): Documentation {
  const text = docstringText(node);
  const documentation = text === "" ? NOTHING : remember(known, node, () => readInBestStyle(text));
  const fallback = options["default-docstring-type"];
  return documentation === NOTHING && fallback !== "default" ? STYLES[fallback].read(linesOf(text)) : documentation;
}
