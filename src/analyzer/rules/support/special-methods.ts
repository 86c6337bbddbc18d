// The methods that Python calls by name, with the signatures and in the order of the language reference's data model.
import { wordSet } from "../../stdlib/word-set.js";

const ARITHMETIC = "add sub mul matmul truediv floordiv mod lshift rshift and xor or".split(" ");

/** Without the receiver and the underscores. `name=` may be left out, and `...` is whatever the caller passes. */
const SIGNATURES = {
  "basic customization": `new(...) init(...) del() repr() str() bytes() format(spec)
    lt(other) le(other) eq(other) ne(other) gt(other) ge(other) hash() bool()`,
  "attribute access": "getattr(name) getattribute(name) setattr(name,value) delattr(name) dir()",
  descriptors: "get(instance,owner) set(instance,value) delete(instance)",
  "class creation": "init_subclass(...) set_name(owner,name)",
  "instance and subclass checks": "instancecheck(instance) subclasscheck(subclass)",
  "callable objects": "call(...)",
  containers: `len() length_hint() getitem(key) setitem(key,value) delitem(key) missing(key) iter() reversed()
    contains(item)`,
  "numeric types": `${ARITHMETIC.map((name) => `${name}(other) r${name}(other) i${name}(other)`).join(" ")}
    divmod(other) rdivmod(other) pow(other,modulo=) rpow(other,modulo=) ipow(other,modulo=)
    neg() pos() abs() invert() complex() int() float() index() round(ndigits=) trunc() floor() ceil()`,
  "context managers": "enter() exit(type,value,traceback)",
  coroutines: "await() aiter() anext() aenter() aexit(type,value,traceback)",
  // The library reference has the rest.
  iterators: "next()",
  pickle: "getnewargs_ex() getnewargs() getstate() setstate(state) reduce() reduce_ex(protocol)",
  copy: "copy() deepcopy(memo)",
  os: "fspath()",
  sys: "sizeof()",
};

let countsByName: ReadonlyMap<string, readonly number[]> | undefined;

/** The numbers of arguments that Python may pass besides the receiver. An empty list stands for any number. */
export function argumentCountsOf(name: string): readonly number[] | undefined {
  countsByName ??= new Map(
    Object.values(SIGNATURES)
      .flatMap((section) => [...section.matchAll(/(\w+)\((.*?)\)/g)])
      .map(([, word, list = ""]) => [`__${word}__`, countsFor(list)]),
  );
  return countsByName.get(name);
}

function countsFor(list: string): number[] {
  if (list === "...") return [];
  const count = list.split(",").filter(Boolean).length;
  return list.endsWith("=") ? [count - 1, count] : [count];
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

/** Only Python 2 calls these. Code that keeps one has no say in its parameters. */
export const isFormerSpecialMethod = wordSet(`
  __cmp__ __nonzero__ __unicode__ __getslice__ __setslice__ __delslice__ __div__ __rdiv__ __idiv__ __long__ __oct__
  __hex__ __coerce__`);
