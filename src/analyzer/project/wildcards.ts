/** The source of a regular expression for a name with `*` and `?`. */
export function wildcardSource(pattern: string): string {
  return pattern.replace(/[^\w*?]/g, "\\$&").replace(/\*+|\?/g, (wildcard) => (wildcard === "?" ? "." : ".*"));
}
