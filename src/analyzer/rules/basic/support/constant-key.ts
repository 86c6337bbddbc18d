import type { Constant, Node } from "../../../syntax/ast.js";
import { textOf } from "../../../syntax/navigate.js";

/** The same for two literals only when Python finds them equal, as `1`, `1.0` and `True` are. */
export function constantKey(node: Constant): string {
  switch (node.type) {
    case "bool":
    case "float":
      return `number ${Number(node.value)}`;
    case "int":
      // Large integers are rounded in the tree.
      return `number ${Number.isSafeInteger(node.value) ? node.value : `written ${textOf(node)}`}`;
    case "str":
      // `"\ud83d\ude00"` is two characters to Python, and the same as `"\U0001f600"` in the tree.
      return /\\(?:u|U0000)d[89a-f]/i.test(textOf(node)) ? `written ${textOf(node)}` : `str ${node.value}`;
    default:
      return `${node.type} ${node.value}`;
  }
}

/** The items whose key an earlier item has too. Items without a key are never repeats. */
export function repeatedItems<Item extends Node>(
  items: readonly Item[],
  keyOf: (item: Item) => string | undefined,
): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    const key = keyOf(item);
    return key !== undefined && seen.size === seen.add(key).size;
  });
}
