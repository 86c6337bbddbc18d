/** Bytes by key. It may forget any of them, and never answers with other bytes than it was given. */
export interface Table {
  /** The answer starts at a multiple of eight in its buffer, so that it can be viewed as any typed array. */
  get(key: string): Uint8Array | undefined;
  set(key: string, value: Uint8Array): void;
}

/** Keeps what one build of hunklint has worked out, from one run to the next. */
export interface Store {
  /** `name` is a word of letters and hyphens. Past `maxBytes`, the oldest entries go. */
  table(name: string, maxBytes?: number): Table;
}

export function encodeJson(value: unknown): Uint8Array {
  return Buffer.from(JSON.stringify(value));
}

/** The caller knows what it stored. */
export function decodeJson<Value>({ buffer, byteOffset, length }: Uint8Array): Value {
  return JSON.parse(Buffer.from(buffer, byteOffset, length).toString());
}
