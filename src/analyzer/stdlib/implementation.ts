// Which parts of the standard library are written in C, as observed in CPython 3.13. Pylint reads the signatures and
// bodies of Python source only, so some of its checks pass over the rest.
import { wordSet } from "./word-set.js";

const isCModule = wordSet(`
  _ast _asyncio _bisect _blake2 _bz2 _codecs _contextvars _csv _ctypes _curses _curses_panel _dbm _decimal _gdbm
  _hashlib _heapq _imp _interpchannels _interpqueues _interpreters _io _json _locale _lsprof _lzma _msi
  _multibytecodec _operator _pickle _posixsubprocess _queue _random _socket _sqlite3 _ssl _stat _struct _thread
  _tkinter _tracemalloc _warnings _weakref _winapi _zstd array atexit audioop binascii builtins cmath errno
  faulthandler fcntl gc grp itertools marshal math mmap msvcrt nis nt ossaudiodev posix pwd pyexpat pyexpat.errors
  pyexpat.model readline resource select spwd sys sys._monitoring syslog termios time unicodedata winreg winsound
  xml.parsers.expat.errors xml.parsers.expat.model zlib`);

/** `os` takes nearly everything from the platform's C module, so it is listed the other way round. */
const isPythonInOs = wordSet(`
  Mapping MutableMapping PathLike _Environ __loader__ _check_methods _execvpe _exists _fspath _fwalk
  _get_exports_list _spawnvef _wrap_close execl execle execlp execlpe execvp execvpe fdopen fsdecode fsencode fwalk
  get_exec_path getenv getenvb makedirs popen process_cpu_count removedirs renames spawnl spawnle spawnlp spawnlpe
  spawnv spawnve spawnvp spawnvpe walk`);

/** So does `ast`, whose stub also holds the node classes. */
const isPythonInAst = wordSet(`
  NodeTransformer NodeVisitor compare copy_location dump fix_missing_locations get_docstring get_source_segment
  increment_lineno iter_child_nodes iter_fields literal_eval main parse unparse walk`);

const C_NAMES_IN_PYTHON_MODULES: Readonly<Record<string, string>> = {
  _collections_abc: "dict_items dict_keys dict_values",
  abc: "get_cache_token",
  asyncio: "Future Task TimeoutError get_event_loop get_running_loop",
  "asyncio.events": "get_event_loop get_running_loop",
  "asyncio.exceptions": "TimeoutError",
  "asyncio.futures": "Future",
  "asyncio.tasks": "Task",
  bisect: "bisect insort",
  bz2: "BZ2Compressor BZ2Decompressor",
  codecs: `
    backslashreplace_errors decode encode ignore_errors lookup lookup_error namereplace_errors register
    register_error replace_errors strict_errors xmlcharrefreplace_errors`,
  collections: "OrderedDict defaultdict deque",
  "concurrent.futures": "TimeoutError",
  "concurrent.futures._base": "TimeoutError",
  contextvars: "Context ContextVar Token copy_context",
  csv: `
    Error field_size_limit get_dialect list_dialects reader register_dialect unregister_dialect writer`,
  ctypes: `
    ArgumentError Array LittleEndianStructure LittleEndianUnion POINTER Structure Union addressof alignment byref
    get_errno pointer resize set_errno sizeof`,
  "ctypes._endian": "LittleEndianStructure LittleEndianUnion",
  "ctypes.wintypes": `
    LPBOOL LPBYTE LPCOLORREF LPDWORD LPFILETIME LPHANDLE LPHKL LPINT LPLONG LPMSG LPPOINT LPRECT LPRECTL LPSC_HANDLE
    LPSIZE LPSIZEL LPUINT LPWIN32_FIND_DATAA LPWIN32_FIND_DATAW LPWORD PBOOL PBOOLEAN PBYTE PCHAR PDWORD PFILETIME
    PFLOAT PHANDLE PHKEY PINT PLARGE_INTEGER PLCID PLONG PMSG PPOINT PPOINTL PRECT PRECTL PSHORT PSIZE PSIZEL
    PSMALL_RECT PUINT PULARGE_INTEGER PULONG PUSHORT PWCHAR PWIN32_FIND_DATAA PWIN32_FIND_DATAW PWORD`,
  curses: "window",
  datetime: "date datetime time timedelta timezone tzinfo",
  "dbm.dumb": "error",
  decimal: `
    Clamped Context ConversionSyntax Decimal DecimalException DivisionByZero DivisionImpossible DivisionUndefined
    FloatOperation Inexact InvalidContext InvalidOperation Overflow Rounded Subnormal Underflow getcontext
    localcontext setcontext`,
  dis: "stack_effect",
  functools: "_lru_cache_wrapper cmp_to_key partial reduce",
  hashlib: `
    blake2b blake2s md5 pbkdf2_hmac scrypt sha1 sha224 sha256 sha384 sha3_224 sha3_256 sha3_384 sha3_512 sha512
    shake_128 shake_256`,
  heapq: "_heapify_max heapify heappop heappush heappushpop heapreplace",
  hmac: "compare_digest",
  io: `
    BlockingIOError BufferedRWPair BufferedRandom BufferedReader BufferedWriter BytesIO FileIO
    IncrementalNewlineDecoder StringIO TextIOWrapper UnsupportedOperation open open_code text_encoding`,
  "json.encoder": "encode_basestring encode_basestring_ascii",
  "json.scanner": "make_scanner",
  keyword: "iskeyword issoftkeyword",
  locale: `
    Error bind_textdomain_codeset bindtextdomain dcgettext dgettext getencoding gettext nl_langinfo strcoll strxfrm
    textdomain`,
  lzma: "LZMACompressor LZMADecompressor LZMAError is_check_supported",
  "multiprocessing.dummy": "Lock",
  opcode: "stack_effect",
  operator: `
    abs add and_ attrgetter call concat contains countOf delitem eq floordiv ge getitem gt iadd iand iconcat
    ifloordiv ilshift imatmul imod imul index indexOf inv invert ior ipow irshift is_ is_not isub itemgetter
    itruediv ixor le length_hint lshift lt matmul methodcaller mod mul ne neg not_ or_ pos pow rshift setitem sub
    truediv truth xor`,
  pickle: `
    PickleBuffer PickleError Pickler PicklingError Unpickler UnpicklingError dump dumps load loads`,
  posixpath: "normpath splitroot",
  queue: "Empty SimpleQueue",
  random: "getrandbits random",
  re: "Match Pattern",
  secrets: "compare_digest",
  signal: `
    ItimerError alarm default_int_handler getitimer pause pidfd_send_signal pthread_kill raise_signal set_wakeup_fd
    setitimer siginterrupt sigtimedwait sigwaitinfo strsignal struct_siginfo`,
  socket: `
    CMSG_LEN CMSG_SPACE SocketType close dup error gaierror getdefaulttimeout gethostbyaddr gethostbyname
    gethostbyname_ex gethostname getnameinfo getprotobyname getservbyname getservbyport herror htonl htons
    if_indextoname if_nameindex if_nametoindex inet_aton inet_ntoa inet_ntop inet_pton ntohl ntohs setdefaulttimeout
    sethostname timeout`,
  sqlite3: `
    Binary Blob Connection Cursor DataError DatabaseError Date Error IntegrityError InterfaceError InternalError
    NotSupportedError OperationalError PrepareProtocol ProgrammingError Row Time Warning adapt complete_statement
    connect enable_callback_tracebacks register_adapter register_converter`,
  "sqlite3.dbapi2": `
    Binary Blob Connection Cursor DataError DatabaseError Date Error IntegrityError InterfaceError InternalError
    NotSupportedError OperationalError PrepareProtocol ProgrammingError Row Time Timestamp Warning adapt
    complete_statement connect enable_callback_tracebacks register_adapter register_converter`,
  ssl: `
    CertificateError MemoryBIO RAND_add RAND_bytes RAND_status SSLCertVerificationError SSLEOFError SSLError
    SSLSession SSLSyscallError SSLWantReadError SSLWantWriteError SSLZeroReturnError socket_error`,
  stat: `
    S_IFMT S_IMODE S_ISBLK S_ISCHR S_ISDIR S_ISDOOR S_ISFIFO S_ISLNK S_ISPORT S_ISREG S_ISSOCK S_ISWHT filemode`,
  struct: "Struct calcsize error iter_unpack pack pack_into unpack unpack_from",
  threading: "ExceptHookArgs Lock ThreadError excepthook get_ident get_native_id local stack_size",
  timeit: "default_timer",
  tkinter: "TclError getdouble getint",
  tomllib: "TOMLDecodeError",
  types: `
    AsyncGeneratorType BuiltinFunctionType BuiltinMethodType CellType ClassMethodDescriptorType CodeType
    CoroutineType EllipsisType FrameType FunctionType GeneratorType GenericAlias GetSetDescriptorType LambdaType
    MappingProxyType MemberDescriptorType MethodDescriptorType MethodType MethodWrapperType ModuleType NoneType
    NotImplementedType SimpleNamespace TracebackType UnionType WrapperDescriptorType`,
  typing: `
    Generic GenericAlias MethodDescriptorType MethodWrapperType ParamSpec ParamSpecArgs ParamSpecKwargs Text
    TypeAliasType TypeVar TypeVarTuple WrapperDescriptorType _TypedDict`,
  warnings: "warn warn_explicit",
  weakref: "CallableProxyType ProxyType ReferenceType getweakrefcount getweakrefs proxy ref",
  "xml.etree.ElementTree": "Element ParseError SubElement TreeBuilder XMLParser",
  "xml.parsers.expat": "ExpatError",
  "xmlrpc.client": "Boolean boolean",
  zoneinfo: "ZoneInfo",
};

/** Whether a function or class is defined in C. A member, such as `deque.pop`, goes with its class. */
export function isImplementedInC(module: string, name: string): boolean {
  if (isCModule(module)) return true;
  const [outermost = ""] = name.split(".", 1);
  if (module === "os") return outermost !== "" && !isPythonInOs(outermost);
  if (module === "ast") return outermost !== "" && !isPythonInAst(outermost);
  if (!Object.hasOwn(C_NAMES_IN_PYTHON_MODULES, module)) return false;
  return outermost !== "" && C_NAMES_IN_PYTHON_MODULES[module]?.split(/\s+/).includes(outermost) === true;
}
