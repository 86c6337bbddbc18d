// The methods that Python and its standard library call by name, from the data model's documentation.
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
