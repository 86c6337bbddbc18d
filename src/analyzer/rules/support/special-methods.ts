// The methods that Python and its standard library call by name, from the data model's documentation.
import { wordSet } from "../../stdlib/word-set.js";

const OPERATORS = "add sub mul matmul truediv floordiv mod lshift rshift and xor or".split(" ");

/** The numbers of arguments, besides the receiver, that each may get. An empty list stands for any number. */
const GROUPS: readonly (readonly [counts: readonly number[], names: string])[] = [
  [[], "new init call init_subclass"],
  [
    [0],
    `del repr str bytes hash bool dir len length_hint iter reversed next neg pos abs invert complex int float index
     trunc floor ceil enter aenter await aiter anext getnewargs getnewargs_ex getstate reduce copy sizeof fspath
     subclasses unicode nonzero`,
  ],
  [
    [1],
    `format lt le eq ne gt ge getattr getattribute delattr delete instancecheck subclasscheck getitem missing delitem
     contains divmod rdivmod rpow ipow setstate reduce_ex deepcopy cmp div
     ${OPERATORS.map((name) => `${name} r${name} i${name}`).join(" ")}`,
  ],
  [[2], "setattr get set setitem set_name"],
  [[3], "exit aexit"],
  [[0, 1], "round"],
  [[1, 2], "pow"],
];

let countsByName: ReadonlyMap<string, readonly number[]> | undefined;

export function argumentCountsOf(name: string): readonly number[] | undefined {
  countsByName ??= new Map(
    GROUPS.flatMap(([counts, names]) => names.split(/\s+/).map((word) => [`__${word}__`, counts] as const)),
  );
  return countsByName.get(name);
}

export function isSpecialMethod(name: string): boolean {
  return argumentCountsOf(name) !== undefined;
}

/** Python calls these too, but their callers may also be the project's own code, so no count is held against them. */
const isHook = wordSet(`
  __buffer__ __class_getitem__ __mro_entries__ __post_init__ __prepare__ __release_buffer__ __replace__ __subclasshook__`);

/** Whether the method must accept what Python passes it. `__init__` and `__new__` choose their own parameters. */
export function hasFixedParameters(name: string): boolean {
  return isHook(name) || (isSpecialMethod(name) && name !== "__init__" && name !== "__new__");
}
