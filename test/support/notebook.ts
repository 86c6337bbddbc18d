/** A notebook as Jupyter saves it. A string is a code cell, and an object overrides the parts of one. */
export function notebookOf(cells: readonly (string | object)[], metadata: object = {}): string {
  const written = cells.map((cell) => ({
    cell_type: "code",
    metadata: {},
    outputs: [],
    ...(typeof cell === "string" ? { source: cell.split(/(?<=\n)/) } : cell),
  }));
  return `${JSON.stringify({ cells: written, metadata, nbformat: 4, nbformat_minor: 5 }, null, 1)}\n`;
}
