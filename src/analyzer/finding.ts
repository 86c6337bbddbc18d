/** Replaces `start..end`, offsets into the file's decoded text. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface Fix {
  /** A safe fix cannot change what the program does. */
  readonly safety: "safe" | "unsafe";
  /** Sorted, and never overlapping. */
  readonly edits: readonly Edit[];
}

export type Confidence = "HIGH" | "CONTROL_FLOW" | "INFERENCE" | "INFERENCE_FAILURE" | "UNDEFINED";

/**
 * `certain`: the statement raises whenever it is reached. `likely`: it fails on some path, or does not do what it says.
 * `advice`: it works, and could be safer. `style`: a convention or a refactoring.
 */
export type Grade = "certain" | "likely" | "advice" | "style";

export interface Place {
  readonly path: string;
  readonly line: number;
}

/** A step of the reasoning behind a finding, such as the annotation that gave a type. */
export interface Evidence extends Place {
  /** A short sentence without a full stop, with code between backticks. */
  readonly note: string;
}

/** Plain data, so that it crosses threads and can be cached. Lines count from 1; columns are UTF-8 bytes from 0. */
export interface Finding extends Place {
  readonly id: string;
  readonly symbol: string;
  readonly message: string;
  readonly column: number;
  readonly endLine: number | undefined;
  readonly endColumn: number | undefined;
  /** The dotted module name. */
  readonly module: string;
  /** The dotted name of the enclosing definition, or "" at module level. */
  readonly owner: string;
  /** The names that the finding is about: its message's text arguments. Numbers are not part of an identity. */
  readonly subject: readonly string[];
  readonly confidence: Confidence;
  readonly grade: Grade;
  readonly evidence?: readonly Evidence[];
  /** The dependency whose declarations it rests on. */
  readonly library?: string;
  readonly fix?: Fix;
  /** Other places that take part: the definition that a call misses, a copy's original, a cycle's imports. */
  readonly related?: readonly Place[];
}

/** A rule threw on a file, which cost that rule's findings there and nothing else. */
export interface RuleFailure {
  readonly symbol: string;
  readonly path: string;
  readonly reason: string;
}
