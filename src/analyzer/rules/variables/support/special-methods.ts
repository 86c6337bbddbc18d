import { wordSet } from "../../../stdlib/word-set.js";

const isOperator = wordSet("add sub mul matmul truediv floordiv mod divmod pow lshift rshift and xor or");

/** Only those that take arguments are listed. `__init__` and `__new__` choose their own. */
const isProtocolMethod = wordSet(`
  call eq ne lt le gt ge cmp format getattr getattribute setattr delattr get set delete set_name getitem setitem delitem
  missing contains exit aexit round instancecheck subclasscheck subclasshook init_subclass class_getitem mro_entries
  prepare reduce_ex setstate deepcopy post_init buffer release_buffer replace`);

/** Whether Python itself calls a method of this `__name__`, and so fixes its parameters. */
export function isSpecialMethod(name: string): boolean {
  const word = name.slice(2, -2);
  return isProtocolMethod(word) || isOperator(word) || (/^[ri]/.test(word) && isOperator(word.slice(1)));
}
