import type { Read, ReadLog } from "../project/reads.js";

/** The longest chain of questions that one answer may rest on. Real code stays far below; the stack allows more. */
const MAX_CHAIN = 160;
const SETTLED = -1;
const ABANDONED = -2;
/** Above every position. A small integer, since `Infinity` would be a boxed number in the hottest field there is. */
const NO_CIRCLE = 2 ** 29;

export interface Answer<V> {
  value: V;
  /** Its place among the open questions, or SETTLED or ABANDONED. */
  position: number;
  /** The length of the longest chain that it rests on. */
  height: number;
  /** What it read, when the project records that. */
  reads: Read | undefined;
}

export interface Answers<K, V> {
  get(key: K): Answer<V> | undefined;
  set(key: K, answer: Answer<V>): unknown;
}

type Compute<A, K, B, V> = (a: A, key: K, b: B) => V;

class ChainTooLong extends Error {}
const CHAIN_TOO_LONG = new ChainTooLong();

/**
 * Remembers answers so that they do not depend on what was asked first. Questions that depend on each other in a
 * circle (a strongly connected component, found as Tarjan does) all get their fallback, whichever is entered first.
 * So does a question whose chain is too long, whether that chain is walked now or was remembered.
 */
export class Solver {
  // Fields with `#` are slower to read until V8 has optimised the code, and no code runs oftener than this.
  private readonly open: Answer<unknown>[] = [];
  private lowest = NO_CIRCLE;
  private height = 0;
  private depth = 0;

  constructor(private readonly log: ReadLog) {}

  /** The answer, if the question has been asked before. The question being worked on then rests on it. */
  recall<K, V>(answers: Answers<K, V>, key: K): Answer<V> | undefined {
    const known = answers.get(key);
    if (!known || known.position === ABANDONED) return undefined;
    if (known.position >= 0 && known.position < this.lowest) this.lowest = known.position;
    if (known.height > this.height) this.height = known.height;
    if (known.reads) this.log.add(known.reads);
    return known;
  }

  answer<K, V>(answers: Answers<K, V>, key: K, fallback: V, compute: () => V): V {
    const known = this.recall(answers, key);
    return known ? known.value : this.solve(answers, key, fallback, compute, undefined, undefined);
  }

  /** For a question that `recall` does not know. `compute` gets its arguments from here, to spare callers a closure. */
  solve<K, V, A, B>(answers: Answers<K, V>, key: K, fallback: V, compute: Compute<A, K, B, V>, a: A, b: B): V {
    if (this.depth > MAX_CHAIN) throw CHAIN_TOO_LONG;
    const answer: Answer<V> = { value: fallback, position: this.open.length, height: 0, reads: undefined };
    answers.set(key, answer);
    if (this.depth > 0) return this.work(answer, compute, a, key, b);
    const outerReads = this.log.current;
    try {
      return this.work(answer, compute, a, key, b);
    } catch (error) {
      this.log.current = outerReads;
      answer.reads = outerReads && this.open.map(({ reads }) => reads ?? []);
      this.log.add(answer.reads);
      for (const open of this.open.splice(0)) open.position = ABANDONED;
      this.depth = 0;
      this.lowest = NO_CIRCLE;
      if (error !== CHAIN_TOO_LONG) throw error;
      answer.position = SETTLED;
      answer.height = MAX_CHAIN + 1;
      return fallback;
    }
  }

  private work<A, K, B, V>(answer: Answer<V>, compute: Compute<A, K, B, V>, a: A, key: K, b: B): V {
    const outerLowest = this.lowest;
    const outerHeight = this.height;
    this.open.push(answer);
    this.lowest = NO_CIRCLE;
    this.height = 0;
    this.depth += 1;
    const outerReads = this.log.current;
    if (outerReads) answer.reads = this.log.open();
    const value = compute(a, key, b);
    if (outerReads) answer.reads = this.log.close(outerReads);
    this.depth -= 1;
    answer.height = this.height + 1;
    if (this.lowest === NO_CIRCLE && answer.height <= MAX_CHAIN) answer.value = value;
    if (this.lowest >= answer.position) {
      for (const { position } = answer; this.open.length > position; ) {
        const member = this.open.pop();
        if (member) member.position = SETTLED;
      }
      this.lowest = NO_CIRCLE;
    }
    this.lowest = Math.min(this.lowest, outerLowest);
    this.height = Math.max(answer.height, outerHeight);
    return answer.value;
  }
}
