import { createHash } from "node:crypto";
import { type Subject, subjectSchema } from "../identifiers.js";

/** What a check run is about. It is kept in the run's `external_id`, since events for forks name no pull request. */
export interface RunLabel {
  readonly subject: Subject;
  readonly deliveryId: string;
  /** A digest of all that the verdict depends on besides the head; empty when the review could not be done. */
  readonly inputs: string;
  /** A digest of the name of the branch that the commit was reviewed for; empty when that is not known. */
  readonly base: string;
  /** Its own review passed, and it failed only for another pull request with the same head. */
  readonly isHeld: boolean;
}

/** Runs outlive releases, so a later format must go on reading these. The first had neither `base` nor `isHeld`. */
const FORMATS = [
  /^v1:(?<kind>[\w-]+):(?<target>\w+):(?<inputs>\w*):(?<deliveryId>.*)$/,
  /^v2:(?<kind>[\w-]+):(?<target>\w+):(?<inputs>\w*):(?<base>\w*):(?<held>held|):(?<deliveryId>.*)$/,
];

export function writeRunLabel({ subject, deliveryId, inputs, base, isHeld }: RunLabel): string {
  const target = subject.kind === "pull-request" ? subject.number : subject.baseSha;
  return `v2:${subject.kind}:${target}:${inputs}:${base}:${isHeld ? "held" : ""}:${deliveryId}`;
}

export function readRunLabel(externalId: string | null | undefined): RunLabel | undefined {
  const fields = FORMATS.map((format) => format.exec(externalId ?? "")?.groups).find(Boolean) ?? {};
  const { kind, target, inputs = "", base = "", held, deliveryId = "" } = fields;
  const subject = subjectSchema.safeParse({ kind, number: Number(target), baseSha: target }).data;
  return subject && { subject, deliveryId, inputs, base, isHeld: held === "held" };
}

/** For a run that has no verdict on the code, or none yet. */
export function blankLabel(subject: Subject, deliveryId: string): RunLabel {
  return { subject, deliveryId, inputs: "", base: "", isHeld: false };
}

export function digest(...inputs: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(inputs)).digest("hex").slice(0, 16);
}

export function isSameSubject(a: Subject, b: Subject): boolean {
  if (a.kind === "pull-request") return b.kind === a.kind && a.number === b.number;
  return b.kind === a.kind && a.baseSha === b.baseSha;
}
