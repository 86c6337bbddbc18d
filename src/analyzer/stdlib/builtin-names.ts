// The names that Python provides without an import, as they are at run time. Typeshed's `builtins` has more.
import { wordSet } from "./word-set.js";

export const BUILTINS = `
  ArithmeticError AssertionError AttributeError BaseException BaseExceptionGroup BlockingIOError BrokenPipeError
  BufferError BytesWarning ChildProcessError ConnectionAbortedError ConnectionError ConnectionRefusedError
  ConnectionResetError DeprecationWarning EOFError Ellipsis EncodingWarning EnvironmentError Exception ExceptionGroup
  False FileExistsError FileNotFoundError FloatingPointError FutureWarning GeneratorExit IOError ImportCycleError
  ImportError ImportWarning IndentationError IndexError InterruptedError IsADirectoryError KeyError KeyboardInterrupt
  LookupError MemoryError ModuleNotFoundError NameError None NotADirectoryError NotImplemented NotImplementedError
  OSError OverflowError PendingDeprecationWarning PermissionError ProcessLookupError PythonFinalizationError
  RecursionError ReferenceError ResourceWarning RuntimeError RuntimeWarning StopAsyncIteration StopIteration
  SyntaxError SyntaxWarning SystemError SystemExit TabError TimeoutError True TypeError UnboundLocalError
  UnicodeDecodeError UnicodeEncodeError UnicodeError UnicodeTranslateError UnicodeWarning UserWarning ValueError
  Warning WindowsError ZeroDivisionError _IncompleteInputError __build_class__ __debug__ __import__ __lazy_import__
  abs aiter all anext any ascii bin bool breakpoint bytearray bytes callable chr classmethod compile complex
  copyright credits delattr dict dir divmod enumerate eval exec exit filter float format frozendict frozenset getattr
  globals hasattr hash help hex id input int isinstance issubclass iter len license list locals map max memoryview
  min next object oct open ord pow print property quit range repr reversed round sentinel set setattr slice sorted
  staticmethod str sum super tuple type vars zip`;

const ADDED_IN: ReadonlyMap<string, number> = new Map([
  ["aiter", 10],
  ["anext", 10],
  ["EncodingWarning", 10],
  ["BaseExceptionGroup", 11],
  ["ExceptionGroup", 11],
  ["PythonFinalizationError", 13],
  ["_IncompleteInputError", 13],
  ["ImportCycleError", 15],
  ["__lazy_import__", 15],
  ["frozendict", 15],
  ["sentinel", 15],
]);

/** In `builtins` on some platform, in some version up to 3.15. Includes what `site` adds, such as `exit`. */
export const isBuiltinName = wordSet(BUILTINS);

/** The minor version of Python 3 that added a builtin, for those newer than 3.8. */
export function builtinAddedIn(name: string): number | undefined {
  return ADDED_IN.get(name);
}

/**
 * Whether a project that supports Python 3.`minor` may read the name without importing it. Before 3.15, `sentinel` and
 * `frozendict` are imports that somebody forgot. Older additions are mostly used behind a test that we may not see.
 */
export function isBuiltinOfProject(name: string, minor: number): boolean {
  return isBuiltinName(name) && (minor >= 15 || (builtinAddedIn(name) ?? 0) < 15);
}

/** Set in every module's namespace. Only a package also has `__path__`. */
export const isModuleAttribute = wordSet(`
  __annotations__ __builtins__ __cached__ __doc__ __file__ __loader__ __name__ __package__ __spec__`);

/** Set in a class body before its first statement runs. */
export const isClassBodyName = wordSet("__module__ __qualname__ __firstlineno__");

/** Whether `name` is a builtin exception or warning class. */
export function isBuiltinException(name: string): boolean {
  return isBuiltinName(name) && /(?:Error|Warning|Exception|ExceptionGroup|Exit|Interrupt|Iteration)$/.test(name);
}
