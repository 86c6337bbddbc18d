// Templates of `str.format`.

export interface Lookup {
  readonly kind: "attribute" | "item";
  readonly key: string;
}

export interface BraceField {
  /** The argument and its lookups, as written. */
  readonly path: string;
  /** A keyword, a number, or "" for the next position. */
  readonly argument: string;
  readonly lookups: readonly Lookup[];
  readonly hasSpec: boolean;
}

const FIELD_HEAD = /(([^.[!:{}]*)((?:\.[^.[!:{}]+|\[[^\]]+\])*))(?:![rsa])?([:}])/y;

/** Python stops at two levels, but only once it gets that far, and deeper templates tend to be JSON with other faults. */
const MAX_NESTING = 8;

/** Every field, each before those nested in its specification; undefined when the template is malformed. */
export function parseBraceFormat(template: string, depth = 0): BraceField[] | undefined {
  const fields: BraceField[] = [];
  const braces = /\{\{|\}\}|[{}]/g;
  for (let brace = braces.exec(template); brace; brace = braces.exec(template)) {
    if (brace[0].length === 2) continue;
    FIELD_HEAD.lastIndex = braces.lastIndex;
    const head = brace[0] === "{" && depth < MAX_NESTING ? FIELD_HEAD.exec(template) : null;
    if (!head) return undefined;
    const [text, path = "", argument = "", lookups = "", closing] = head;
    const specStart = head.index + text.length;
    const specEnd = closing === ":" ? endOfSpec(template, specStart) : specStart - 1;
    const nested = specEnd < 0 ? undefined : parseBraceFormat(template.slice(specStart, specEnd), depth + 1);
    if (!nested) return undefined;
    fields.push({ path, argument, lookups: lookupsOf(lookups), hasSpec: specEnd > specStart }, ...nested);
    braces.lastIndex = specEnd + 1;
  }
  return fields;
}

function endOfSpec(template: string, start: number): number {
  for (let at = start, depth = 1; at < template.length; at++) {
    if (template[at] === "{") depth++;
    else if (template[at] === "}" && --depth === 0) return at;
  }
  return -1;
}

function lookupsOf(text: string): Lookup[] {
  return [...text.matchAll(/\.([^.[]+)|\[([^\]]+)\]/g)].map(([, attribute, item = ""]) =>
    attribute === undefined ? { kind: "item", key: item } : { kind: "attribute", key: attribute },
  );
}

export function isNumbered({ argument }: BraceField): boolean {
  return /^\d+$/.test(argument);
}

export function isKeyword(field: BraceField): boolean {
  return field.argument !== "" && !isNumbered(field);
}

export function keywordsOf(fields: readonly BraceField[]): Set<string> {
  return new Set(fields.filter(isKeyword).map(({ argument }) => argument));
}

export function mixesNumbering(fields: readonly BraceField[]): boolean {
  return fields.some(isNumbered) && fields.some(({ argument }) => argument === "");
}

/** How many different positional arguments the fields read. */
export function positionalCountOf(fields: readonly BraceField[]): number {
  const numbers = new Set(fields.filter(isNumbered).map(({ argument }) => Number(argument)));
  return numbers.size + fields.filter(({ argument }) => argument === "").length;
}
