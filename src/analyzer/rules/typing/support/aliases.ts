import type { Scopes } from "../../../scopes/scope.js";
import type { Attribute, Module, Name } from "../../../syntax/ast.js";
import { typingUses } from "./typing-names.js";

const ABSTRACT = `AsyncGenerator AsyncIterable AsyncIterator Awaitable ByteString Callable Collection Container Coroutine
  Generator Hashable ItemsView Iterable Iterator KeysView Mapping MappingView MutableMapping MutableSequence MutableSet
  Reversible Sequence Sized ValuesView`;

/** The classes that `typing` has an alias for, from PEP 585. */
const ORIGINALS: ReadonlyMap<string, string> = new Map([
  ...["Dict", "FrozenSet", "List", "Set", "Tuple", "Type"].map((name) => [name, name.toLowerCase()] as const),
  ...ABSTRACT.split(/\s+/).map((name) => [name, `collections.abc.${name}`] as const),
  ...["ChainMap", "Counter", "OrderedDict"].map((name) => [name, `collections.${name}`] as const),
  ["AbstractSet", "collections.abc.Set"],
  ["AsyncContextManager", "contextlib.AbstractAsyncContextManager"],
  ["ContextManager", "contextlib.AbstractContextManager"],
  ["DefaultDict", "collections.defaultdict"],
  ["Deque", "collections.deque"],
  ["Match", "re.Match"],
  ["Pattern", "re.Pattern"],
]);

export interface AliasUse {
  readonly node: Name | Attribute;
  /** `List` */
  readonly alias: string;
  /** `list` */
  readonly original: string;
}

export function aliasUses(tree: Module, scopes: Scopes): AliasUse[] {
  return typingUses(tree, scopes).flatMap(({ node, name }) => {
    const original = ORIGINALS.get(name);
    return original ? { node, alias: name, original } : [];
  });
}
