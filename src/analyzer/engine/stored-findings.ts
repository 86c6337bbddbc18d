// A file's findings stand while its text, its options and the facts that it read are the same.
import { hash } from "node:crypto";
import type { Finding } from "../finding.js";
import { remember } from "../project/memo.js";
import type { FactKey } from "../project/reads.js";
import { decodeJson, encodeJson, type Table } from "../store.js";
import type { Analysis } from "./analyzer.js";

interface Entry {
  readonly facts: readonly FactKey[];
  /** A hash of what the facts came to. */
  readonly states: string;
  readonly findings: readonly Finding[];
  readonly isSkipped: boolean;
}

/** A longer state is replaced by its hash, since many files may rest on it. */
const MAX_STATE_LENGTH = 200;

export class StoredFindings {
  readonly #states = new Map<FactKey, string>();

  constructor(
    private readonly table: () => Table,
    private readonly stateOf: (fact: FactKey) => string,
  ) {}

  /** @param question All that the analysis was given, apart from what it reads. */
  recall(question: string): Analysis | undefined {
    const bytes = this.table().get(digestOf(question));
    const entry = bytes && decodeJson<Entry>(bytes);
    if (!entry || entry.states !== this.#statesOf(entry.facts)) return undefined;
    return { findings: entry.findings, failures: [], isSkipped: entry.isSkipped };
  }

  /** A rule that failed may have run out of time or memory, and gets another try. */
  keep(question: string, { findings, failures, isSkipped }: Analysis, facts: readonly FactKey[]): void {
    if (failures.length > 0) return;
    const entry: Entry = { facts, states: this.#statesOf(facts), findings, isSkipped };
    this.table().set(digestOf(question), encodeJson(entry));
  }

  #statesOf(facts: readonly FactKey[]): string {
    const shortStateOf = (fact: FactKey) => {
      const state = this.stateOf(fact);
      return state.length > MAX_STATE_LENGTH ? digestOf(state) : state;
    };
    return digestOf(facts.map((fact) => remember(this.#states, fact, () => shortStateOf(fact))).join("\0"));
  }
}

export function digestOf(text: string): string {
  return hash("sha1", text, "base64");
}
