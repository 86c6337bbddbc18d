import { type Subject, subjectSchema } from "../identifiers.js";

/** What a check run is about. It is kept in the run's `external_id`, since events for forks name no pull request. */
export interface RunLabel {
  readonly subject: Subject;
  readonly deliveryId: string;
  /** A digest of all that the verdict depends on besides the head; empty when the review could not be done. */
  readonly inputs: string;
}

/** Runs outlive releases, so a later format must go on reading this one. */
export function writeRunLabel({ subject, deliveryId, inputs }: RunLabel): string {
  const target = subject.kind === "pull-request" ? subject.number : subject.baseSha;
  return `v1:${subject.kind}:${target}:${inputs}:${deliveryId}`;
}

export function readRunLabel(externalId: string | null | undefined): RunLabel | undefined {
  const [, kind, target, inputs = "", deliveryId = ""] = /^v1:([\w-]+):(\w+):(\w*):(.*)$/.exec(externalId ?? "") ?? [];
  const subject = subjectSchema.safeParse({ kind, number: Number(target), baseSha: target }).data;
  return subject && { subject, deliveryId, inputs };
}

export function isSameSubject(a: Subject, b: Subject): boolean {
  if (a.kind === "pull-request") return b.kind === a.kind && a.number === b.number;
  return b.kind === a.kind && a.baseSha === b.baseSha;
}
