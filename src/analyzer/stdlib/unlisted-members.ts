// What the stubs leave out of the classes that projects inherit from most, as observed in CPython 3.8 to 3.13, with
// the names that later releases add to `Thread`, `argparse` and `HTMLParser`.
import { wordSet } from "./word-set.js";

const IO_CHECKS = "_abc_impl _checkClosed _checkReadable _checkSeekable _checkWritable _finalizing";

export const UNLISTED_MEMBERS: Readonly<Record<string, string>> = {
  "_io._BufferedIOBase": "",
  "_io._IOBase": IO_CHECKS,
  "_io._RawIOBase": "",
  "_io._TextIOBase": "",
  "_markupbase.ParserBase": `
    _decl_otherchars _parse_doctype_attlist _parse_doctype_element _parse_doctype_entity _parse_doctype_notation
    _parse_doctype_subset _scan_name`,
  "argparse.Action": "_get_kwargs deprecated",
  "argparse.ArgumentDefaultsHelpFormatter": "_get_help_string",
  "argparse.ArgumentParser": `
    _add_action _cached_formatter _check_help _get_kwargs _get_validation_formatter _parse_known_args2 _warning`,
  "argparse.HelpFormatter": "_decolor _get_actions_usage_parts _is_long_option _set_color _theme",
  "argparse.RawDescriptionHelpFormatter": "_fill_text",
  "argparse.RawTextHelpFormatter": "_split_lines",
  "argparse._ActionsContainer": "_check_help",
  "argparse._AttributeHolder": "_get_args _get_kwargs",
  "ast.NodeTransformer": "",
  "ast.NodeVisitor": "",
  "asyncio.protocols.BaseProtocol": "",
  "asyncio.protocols.DatagramProtocol": "",
  "asyncio.protocols.Protocol": "",
  "cmd.Cmd": "completion_matches old_completer",
  "code.InteractiveConsole": "",
  "code.InteractiveInterpreter": "_excepthook _showtraceback",
  "collections.ChainMap": "_abc_impl clear popitem",
  "collections.Counter": "_keep_positive",
  "collections.OrderedDict": "",
  "collections.UserDict": "",
  "collections.UserList": "_UserList__cast",
  "collections.UserString": "_abc_impl",
  "collections.defaultdict": "",
  "configparser.ConfigParser": "_DEFAULT_INTERPOLATION _abc_impl _interpolation _read_defaults add_section set",
  "configparser.RawConfigParser": `
    _DEFAULT_INTERPOLATION _abc_impl _allow_no_value _allow_unnamed_section _comment_prefixes _comments _convert_to_boolean
    _converters _defaults _delimiters _dict _empty_lines_in_values _get _handle_continuation_line _handle_error
    _handle_header _handle_option _handle_rest _inline_comment_prefixes _interpolation _join_multiline_values
    _optcre _prefixes _proxies _read _read_defaults _read_inner _sections _strict _unify_values
    _loaded_sources _validate_key_contents _validate_value_types _write_section popitem`,
  "html.parser.HTMLParser":
    "_HTMLParser__starttag_text _escapable _parse_threshold _pending _pending_len _set_support_cdata _support_cdata reset scripting unknown_decl",
  "http.client.HTTPConnection": `
    _HTTPConnection__response _HTTPConnection__state _buffer _create_connection _encode_request
    _get_content_length _get_hostport _http_vsn _http_vsn_str _is_textIO _method _output _raw_proxy_headers
    _read_readable _send_output _send_request _tunnel _tunnel_headers _tunnel_host _tunnel_port _validate_host
    _validate_method _validate_path _wrap_ipv6 source_address`,
  "http.client.HTTPSConnection": "_context connect default_port",
  "http.cookiejar.CookieJar": `
    _cookie_attrs _cookie_from_cookie_tuple _cookies _cookies_for_domain _cookies_for_request
    _cookies_from_attrs_set _cookies_lock _normalized_cookie_tuples _now _policy _process_rfc2109_cookies`,
  "http.cookies.BaseCookie": "_BaseCookie__parse_string _BaseCookie__set",
  "http.cookies.SimpleCookie": "value_decode value_encode",
  "http.server.BaseHTTPRequestHandler": "_control_char_table _headers_buffer raw_requestline",
  "http.server.HTTPServer": "allow_reuse_address server_bind",
  "http.server.SimpleHTTPRequestHandler": "_encodings_map_default server_version",
  "http.server.ThreadingHTTPServer": "daemon_threads",
  "io.BufferedIOBase": "",
  "io.IOBase": IO_CHECKS,
  "io.RawIOBase": "",
  "io.TextIOBase": "",
  "json.decoder.JSONDecoder": "memo parse_array parse_object parse_string scan_once",
  "json.encoder.JSONEncoder": "",
  "logging.FileHandler": "_builtin_open close",
  "logging.Filter": "nlen",
  "logging.Filterer": "",
  "logging.Formatter": "_fmt _style",
  "logging.Handler": "_at_fork_reinit _closed _name",
  "logging.Logger": "_cache _log",
  "logging.LoggerAdapter": "_log merge_extra",
  "logging.StreamHandler": "",
  "logging.handlers.BaseRotatingHandler": "encoding errors mode",
  "logging.handlers.RotatingFileHandler": "stream",
  "multiprocessing.context.Process": "_Popen _after_fork _start_method",
  "multiprocessing.process.BaseProcess": `
    _Popen _after_fork _args _bootstrap _check_closed _closed _config _identity _kwargs _name _parent_name
    _parent_pid _popen _sentinel _start_method _target`,
  "optparse.OptionContainer": "",
  "optparse.OptionParser": "destroy get_description",
  "pprint.PrettyPrinter": `
    _compact _depth _dispatch _format_namespace_items _indent_per_level _pprint_bytearray _pprint_bytes
    _pprint_chain_map _pprint_counter _pprint_dataclass _pprint_default_dict _pprint_mappingproxy
    _pprint_ordered_dict _pprint_simplenamespace _pprint_str _pprint_user_dict _pprint_user_list
    _pprint_user_string _readable _recursive _sort_dicts _stream _underscore_numbers _width`,
  "queue.LifoQueue": "_get _init _put _qsize",
  "queue.PriorityQueue": "_get _init _put _qsize",
  "queue.Queue": "_get _init _put _qsize is_shutdown",
  "socketserver.BaseRequestHandler": "",
  "socketserver.BaseServer": "_BaseServer__is_shut_down _BaseServer__shutdown_request _handle_request_noblock",
  "socketserver.StreamRequestHandler": "",
  "socketserver.TCPServer": "close_request server_activate server_close shutdown_request",
  "socketserver.ThreadingMixIn": "_threads",
  "socketserver.ThreadingTCPServer": "",
  "socketserver.UDPServer":
    "allow_reuse_address allow_reuse_port close_request server_activate shutdown_request socket_type",
  "string.Formatter": "",
  "textwrap.TextWrapper": "_fix_sentence_endings _handle_long_word _munge_whitespace _split _split_chunks _wrap_chunks",
  "threading.Thread": `
    _after_fork _args _bootstrap _bootstrap_inner _context _daemonic _delete _handle _ident _initialized
    _invoke_excepthook _is_stopped _kwargs _name _native_id _os_thread_handle _reset_internal_locks _set_ident
    _set_native_id _set_tstate_lock _started _stderr _stop _target _tstate_lock _wait_for_tstate_lock`,
  "threading.Timer": "run",
  "unittest.async_case.IsolatedAsyncioTestCase": `
    _asyncioCallsQueue _asyncioCallsTask _asyncioLoopRunner _asyncioRunner _asyncioTestContext _asyncioTestLoop
    _callAsync _callCleanup _callMaybeAsync _callSetUp _callTearDown _callTestMethod _classSetupFailed
    _class_cleanups _setupAsyncioLoop _setupAsyncioRunner _tearDownAsyncioLoop _tearDownAsyncioRunner debug run`,
  "unittest.case.TestCase": `
    _addDuration _addExpectedFailure _addSkip _addUnexpectedSuccess _assertNotWarns _baseAssertEqual _callCleanup
    _callSetUp _callTearDown _callTestMethod _classSetupFailed _class_cleanups _cleanups _deprecate _diffThreshold
    _feedErrorsToResult _formatMessage _getAssertEqualityFunc _outcome _subtest _testMethodDoc
    _testMethodName _truncateMessage _type_equality_funcs tearDown_exceptions`,
  "urllib.request.Request": "_data _full_url _parse _tunnel_host fragment",
  "xml.sax.handler.ContentHandler": "_locator",
};

const UNLISTED = new Map(Object.entries(UNLISTED_MEMBERS).map(([cls, names]) => [cls, wordSet(names)]));

/** Whether the class has a member that its stub does not show. Undefined for a class that is not listed here. */
export function hasUnlistedMember(qualifiedName: string, name: string): boolean | undefined {
  return UNLISTED.get(qualifiedName)?.(name);
}
