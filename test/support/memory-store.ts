/** A store that counts what it is given, by table. */
export function memoryStore() {
  const tables = new Map<string, Map<string, Uint8Array>>();
  const writes = new Map<string, number>();
  return {
    tables,
    writesTo: (name: string) => writes.get(name) ?? 0,
    table(name: string) {
      const entries = tables.get(name) ?? new Map();
      tables.set(name, entries);
      return {
        get: (key) => entries.get(key),
        set(key, value) {
          writes.set(name, (writes.get(name) ?? 0) + 1);
          entries.set(key, new Uint8Array(value));
        },
      };
    },
  };
}
