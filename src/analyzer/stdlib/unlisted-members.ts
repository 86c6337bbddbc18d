// What the stubs leave out of the classes that projects inherit from most, as observed in CPython 3.8 to 3.13, with
// the names that 3.14 adds to `Thread`.
import { wordSet } from "./word-set.js";

const IO_CHECKS = "_abc_impl _checkClosed _checkReadable _checkSeekable _checkWritable _finalizing";

const UNLISTED = new Map(
  Object.entries({
    "_io._IOBase": IO_CHECKS,
    "_io._RawIOBase": "",
    "_io._BufferedIOBase": "",
    "_io._TextIOBase": "",
    "argparse.Action": "_get_kwargs deprecated",
    "argparse._AttributeHolder": "_get_args _get_kwargs",
    "asyncio.protocols.BaseProtocol": "",
    "asyncio.protocols.Protocol": "",
    "cmd.Cmd": "completion_matches old_completer",
    "collections.OrderedDict": "",
    "collections.UserDict": "",
    "collections.UserList": "_UserList__cast",
    "collections.defaultdict": "",
    "http.server.BaseHTTPRequestHandler": "_control_char_table _headers_buffer raw_requestline",
    "io.BufferedIOBase": "",
    "io.IOBase": IO_CHECKS,
    "io.RawIOBase": "",
    "io.TextIOBase": "",
    "json.encoder.JSONEncoder": "",
    "logging.Filter": "nlen",
    "logging.Filterer": "",
    "logging.Formatter": "_fmt _style",
    "logging.Handler": "_at_fork_reinit _closed _name",
    "logging.Logger": "_cache _log",
    "logging.LoggerAdapter": "_log merge_extra",
    "logging.StreamHandler": "",
    "multiprocessing.context.Process": "_Popen _after_fork _start_method",
    "multiprocessing.process.BaseProcess": `
      _Popen _after_fork _args _bootstrap _check_closed _closed _config _identity _kwargs _name _parent_name
      _parent_pid _popen _sentinel _start_method _target`,
    "queue.Queue": "_get _init _put _qsize is_shutdown",
    "socketserver.BaseRequestHandler": "",
    "socketserver.StreamRequestHandler": "",
    "textwrap.TextWrapper":
      "_fix_sentence_endings _handle_long_word _munge_whitespace _split _split_chunks _wrap_chunks",
    "threading.Thread": `
      _after_fork _args _bootstrap _bootstrap_inner _context _daemonic _delete _exc_info _handle _ident _initialized
      _invoke_excepthook _is_stopped _kwargs _name _native_id _os_thread_handle _reset_internal_locks _set_ident
      _set_native_id _set_tstate_lock _started _stderr _stop _target _tstate_lock _wait_for_tstate_lock`,
    "unittest.case.TestCase": `
      _addDuration _addExpectedFailure _addSkip _addUnexpectedSuccess _assertNotWarns _baseAssertEqual _callCleanup
      _callSetUp _callTearDown _callTestMethod _classSetupFailed _class_cleanups _cleanups _deprecate _diffThreshold
      _feedErrorsToResult _formatMessage _getAssertEqualityFunc _outcome _subtest _testMethodDoc
      _testMethodName _truncateMessage _type_equality_funcs tearDown_exceptions`,
  }).map(([cls, names]) => [cls, wordSet(names)]),
);

/** Whether the class has a member that its stub does not show. Undefined for a class that is not listed here. */
export function hasUnlistedMember(qualifiedName: string, name: string): boolean | undefined {
  return UNLISTED.get(qualifiedName)?.(name);
}
