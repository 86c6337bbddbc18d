/** As `flatMap`, for hot paths: V8 takes several times as long for that. */
export function gather<Item, Result>(items: readonly Item[], resultsOf: (item: Item) => readonly Result[]): Result[] {
  const all: Result[] = [];
  for (let index = 0; index < items.length; index++) {
    const results = resultsOf(items[index] as Item);
    for (let at = 0; at < results.length; at++) all.push(results[at] as Result);
  }
  return all;
}
