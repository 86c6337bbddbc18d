/** A membership test for words separated by white space. The set is built on first use, not at import time. */
export function wordSet(words: string): (word: string) => boolean {
  let set: ReadonlySet<string> | undefined;
  return (word) => {
    set ??= new Set(words.trim().split(/\s+/));
    return set.has(word);
  };
}
