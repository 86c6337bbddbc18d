import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { problemWithOption } from "../../analyzer/config/configuration.js";
import { decodeFile } from "../../analyzer/config/files/decode-text.js";
import { normalName } from "../../analyzer/config/messages/catalogue.js";
import {
  DEFAULT_POLICY,
  DEFAULT_SELECTION,
  type Floor,
  type HeldComments,
  type PathOverride,
  type Policy,
  type PolicyProblem,
} from "./policy.js";
import { policyMessagesNamed, selectsFindings } from "./selection.js";

const POLICY_KEYS = [
  "version",
  "fail-on",
  "comment-on",
  "annotate-on",
  "max-comments",
  "hold-comments",
  "allow-suppressions",
  "allow-override",
  "ignore-paths",
  "overrides",
  "pylint",
  "floor",
];
const HOLD_KEYS = ["drafts", "authors", "labels"];
const FLOOR_KEYS = ["fail-on", "allow-suppressions", "allow-override"];
const OVERRIDE_KEYS = ["paths", "disable", "enable"];
/** GitHub starts to refuse or lose reviews that are much larger. */
const MAX_COMMENTS = 50;

/**
 * Never throws. A mistake becomes one of the policy's `problems` and the default stands in, since a policy that stopped
 * every review would also stop the pull request that mends it. Without a file, the defaults apply.
 */
export function parsePolicy(bytes: Uint8Array | undefined): Policy {
  if (!bytes) return DEFAULT_POLICY;
  const { text, isGuessed } = decodeFile(bytes);
  const plain = text.replaceAll("\u00a0", " ");
  const policy = new PolicyReader(plain).read();
  const line = isGuessed ? plain.split("\n").findIndex((row) => /^[^#]*[^\p{ASCII}]/u.test(row)) + 1 : 0;
  const message = "The file is not in UTF-8, so this line may have been misread: save it as UTF-8";
  return line > 0 ? { ...policy, problems: [{ key: "", line, message }, ...policy.problems] } : policy;
}

/** A value of the document, with what it takes to point at it. */
interface Field {
  readonly key: string;
  readonly line: number;
  readonly node: unknown;
}

interface Item extends Field {
  readonly text: string;
}

class PolicyReader {
  readonly #lines = new LineCounter();
  readonly #problems: PolicyProblem[] = [];
  readonly #document;

  constructor(text: string) {
    // Every scalar stays text, so that `3.10` is not read as 3.1 nor `no` as false.
    this.#document = parseDocument(text, { schema: "failsafe", lineCounter: this.#lines, prettyErrors: false });
  }

  read(): Policy {
    const [error] = this.#document.errors;
    if (error) {
      const message = `The file is not valid YAML, so the defaults apply: ${error.message}`;
      return { ...DEFAULT_POLICY, problems: [{ key: "", line: this.#lines.linePos(error.pos[0]).line, message }] };
    }
    const fields = this.#fields({ key: "", line: 1, node: this.#document.contents }, POLICY_KEYS);
    const version = fields.get("version");
    if (version && textOf(version.node) !== "1") this.#note(version, "This release of hunklint reads version 1");
    return {
      ...this.#gate(fields, DEFAULT_POLICY.failOn),
      commentOn: this.#selection(fields.get("comment-on")) ?? DEFAULT_POLICY.commentOn,
      annotateOn: this.#selection(fields.get("annotate-on")) ?? DEFAULT_POLICY.annotateOn,
      maxComments: this.#maxComments(fields.get("max-comments")),
      holdComments: this.#heldComments(fields.get("hold-comments")),
      ignorePaths: this.#globs(fields.get("ignore-paths")),
      overrides: this.#members(fields.get("overrides")).flatMap((field) => this.#override(field)),
      pylint: this.#pylintOptions(fields.get("pylint")),
      ...(fields.has("floor") && { floor: this.#gate(this.#fields(fields.get("floor"), FLOOR_KEYS), []) }),
      problems: this.#problems.sort((a, b) => a.line - b.line),
    };
  }

  /** The keys that a policy and its `floor` share. */
  #gate(fields: ReadonlyMap<string, Field>, failOn: readonly string[]): Floor {
    return {
      failOn: this.#selection(fields.get("fail-on")) ?? failOn,
      allowsSuppressions: this.#flag(fields.get("allow-suppressions")) ?? true,
      allowsOverride: this.#flag(fields.get("allow-override")) ?? true,
    };
  }

  #heldComments(field: Field | undefined): HeldComments {
    const fields = this.#fields(field, HOLD_KEYS);
    const texts = (key: string) => this.#items(fields.get(key)).map(({ text }) => text);
    return { drafts: this.#flag(fields.get("drafts")) ?? false, authors: texts("authors"), labels: texts("labels") };
  }

  /** A value that cannot be read counts as false, which is the strict side of a gate. */
  #flag(field: Field | undefined): boolean | undefined {
    if (!field) return undefined;
    const text = textOf(field.node) ?? "";
    if (/^(true|yes|on)$/i.test(text)) return true;
    return !/^(false|no|off)$/i.test(text) && this.#note(field, "It must be `true` or `false`, and counts as `false`");
  }

  /** A misspelt name must not open the gate, so the defaults then count as well. */
  #selection(field: Field | undefined): readonly string[] | undefined {
    if (!field) return undefined;
    if (textOf(field.node) === "") {
      this.#note(field, "It has no value, so the default applies: write `[]` for none");
      return [DEFAULT_SELECTION];
    }
    const known = this.#problems.length;
    const names = this.#names(field, selectsFindings, "a grade, category, checker, message id or symbol");
    return this.#problems.length > known ? [...new Set([DEFAULT_SELECTION, ...names])] : names;
  }

  #messageNames(field: Field | undefined): string[] {
    const isKnown = (name: string) => policyMessagesNamed(name).length > 0;
    return this.#names(field, isKnown, "a category, checker, message id or symbol");
  }

  #names(field: Field | undefined, isKnown: (name: string) => boolean, expected: string): string[] {
    return this.#items(field).flatMap((item) =>
      item.text.split(/[,\s]+/).filter((name) => {
        if (name === "" || isKnown(name)) return name !== "";
        return this.#note(item, `\`${name}\` is not ${expected}`);
      }),
    );
  }

  #maxComments(field: Field | undefined): number {
    const text = textOf(field?.node) ?? "";
    if (/^\d+$/.test(text) && Number(text) <= MAX_COMMENTS) return Number(text);
    if (field) this.#note(field, `It must be a whole number from 0 to ${MAX_COMMENTS}`);
    return DEFAULT_POLICY.maxComments;
  }

  #globs(field: Field | undefined): string[] {
    const isGlob = (item: Item) =>
      /^\^|\$$|\\\./.test(item.text)
        ? this.#note(item, `\`${item.text}\` is a regular expression: write a glob, such as \`vendor/**\``)
        : /[^!/\\.]/.test(item.text) || this.#note(item, `\`${item.text}\` names no path`);
    return this.#items(field)
      .filter(isGlob)
      .map(({ text }) => text);
  }

  #override(field: Field): PathOverride[] {
    const fields = this.#fields(field, OVERRIDE_KEYS);
    if (isMap(field.node) && !fields.has("paths")) this.#note(field, "An override needs `paths`");
    const override = {
      paths: this.#globs(fields.get("paths")),
      disable: this.#messageNames(fields.get("disable")),
      enable: this.#messageNames(fields.get("enable")),
    };
    return override.paths.length > 0 ? [override] : [];
  }

  #pylintOptions(field: Field | undefined): Record<string, string> {
    const options = [...this.#fields(field)].flatMap(([name, option]) => {
      const known = this.#problems.length;
      const value = this.#items(option)
        .map(({ text }) => text)
        .join(",");
      // Spaces are the whole point of `indent-string`.
      const exact = value === "" && isScalar(option.node) ? String(option.node.value ?? "") : value;
      const problem = problemWithOption(name, exact);
      if (problem) this.#note(option, problem);
      const isUsable = this.#problems.length === known || name === "disable" || name === "enable";
      return isUsable ? [[name, exact] as const] : [];
    });
    return Object.fromEntries(options);
  }

  /** The entries of a mapping, by their keys in any letter case. */
  #fields(parent: Field | undefined, allowed?: readonly string[]): Map<string, Field> {
    const fields = new Map<string, Field>();
    if (!parent?.node || textOf(parent.node) === "") return fields;
    if (!isMap(parent.node)) this.#note(parent, "It must be made of `key: value` lines");
    for (const { key, value } of isMap(parent.node) ? parent.node.items : []) {
      const name = normalName(textOf(key) ?? "");
      const field = this.#field(parent.key ? `${parent.key}.${name}` : name, key, value);
      if (fields.has(name)) this.#note(field, "The key is given twice, and the first counts");
      else if (!allowed || allowed.includes(name)) fields.set(name, field);
      else this.#note(field, `There is no such key: choose from ${allowed.map((known) => `\`${known}\``).join(", ")}`);
    }
    return fields;
  }

  /** The members of a list. A single value stands for a list of one. */
  #members(field: Field | undefined): Field[] {
    if (!field?.node || textOf(field.node) === "") return [];
    return isSeq(field.node) ? field.node.items.map((node) => this.#field(field.key, node, node)) : [field];
  }

  #items(field: Field | undefined): Item[] {
    return this.#members(field).flatMap((member) => {
      const text = textOf(member.node);
      if (text === undefined) this.#note(member, "It must be a list of plain values: put quotes around a `*` or `:`");
      return text ? [{ ...member, text }] : [];
    });
  }

  #field(key: string, position: unknown, value: unknown): Field {
    const { line } = this.#lines.linePos((isNode(position) && position.range?.[0]) || 0);
    const aliased = isNode(value) && "resolve" in value ? value.resolve(this.#document) : undefined;
    return { key, line, node: aliased ?? value };
  }

  #note({ key, line }: Field, message: string): false {
    this.#problems.push({ key, line, message });
    return false;
  }
}

function textOf(node: unknown): string | undefined {
  return isScalar(node) ? String(node.value ?? "").trim() : undefined;
}
