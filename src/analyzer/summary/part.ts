import type { SourceFile } from "../project/file-cache.js";
import { decodeJson, encodeJson } from "../store.js";

/** One part of a file's summary. Each is made when it is first needed, and stored by the file's blob id. */
export interface SummaryPart<Value> {
  /** Its table and its variant. */
  readonly id: string;
  readonly table: string;
  /** Tells apart the parts of one table that differ in their settings. */
  readonly variant?: string;
  readonly of: (file: SourceFile) => Value;
  readonly encode: (value: Value) => Uint8Array;
  readonly decode: (bytes: Uint8Array) => Value;
}

export function jsonPart<Value>(table: string, of: (file: SourceFile) => Value, variant = ""): SummaryPart<Value> {
  return { id: table + variant, table, variant, of, encode: encodeJson, decode: decodeJson };
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
