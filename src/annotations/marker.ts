// A comment's first line says which findings it stands for. Posted comments outlive releases, so the line carries a
// format version, and a later format must go on reading this one.

export interface Marker {
  readonly state: "open" | "fixed";
  readonly fingerprints: readonly string[];
}

const MARKER = /^<!-- hunklint:v1 (open|fixed) ([\w,-]+) -->/;

export function writeMarker({ state, fingerprints }: Marker): string {
  return `<!-- hunklint:v1 ${state} ${fingerprints.join(",")} -->`;
}

/** Only the very start of a body counts, where no text from a repository can stand. */
export function readMarker(body: string): Marker | undefined {
  const [, state, fingerprints] = MARKER.exec(body) ?? [];
  if (fingerprints === undefined) return undefined;
  return { state: state === "fixed" ? "fixed" : "open", fingerprints: fingerprints.split(",") };
}

export function withoutMarker(body: string): string {
  return body.replace(MARKER, "").trim();
}
