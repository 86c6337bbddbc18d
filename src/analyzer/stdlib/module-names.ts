// The standard modules of Python 3.8 and later, on any platform. Typeshed alone would not do: it leaves out private
// modules and forgets those of versions that it no longer supports.
import { wordSet } from "./word-set.js";

const TOP_LEVEL = `
  __future__ __main__ _abc _aix_support _android_support _apple_support _ast _ast_unparse _asyncio _bisect _blake2
  _bootlocale _bootsubprocess _bz2 _codecs _codecs_cn _codecs_hk _codecs_iso2022 _codecs_jp _codecs_kr _codecs_tw
  _collections _collections_abc _colorize _compat_pickle _compression _contextvars _crypt _csv _ctypes _curses
  _curses_panel _datetime _dbm _decimal _dummy_thread _elementtree _frozen_importlib _frozen_importlib_external
  _functools _gdbm _hashlib _heapq _hmac _imp _interpchannels _interpqueues _interpreters _io _ios_support _json
  _locale _lsprof _lzma _markupbase _md5 _msi _multibytecodec _multiprocessing _opcode _opcode_metadata _operator
  _osx_support _overlapped _peg_parser _pickle _posixshmem _posixsubprocess _py_abc _py_warnings _pydatetime
  _pydecimal _pyio _pylong _pyrepl _queue _random _remote_debugging _scproxy _sha1 _sha2 _sha256 _sha3 _sha512
  _signal _sitebuiltins _socket _sqlite3 _sre _ssl _stat _statistics _string _strptime _struct _suggestions
  _symtable _sysconfig _thread _threading_local _tkinter _tokenize _tracemalloc _types _typing _uuid _warnings
  _weakref _weakrefset _winapi _wmi _zoneinfo _zstd abc aifc annotationlib antigravity argparse array ast asynchat
  asyncio asyncore atexit audioop base64 bdb binascii binhex bisect builtins bz2 cProfile calendar cgi cgitb chunk
  cmath cmd code codecs codeop collections colorsys compileall compression concurrent configparser contextlib
  contextvars copy copyreg crypt csv ctypes curses dataclasses datetime dbm decimal difflib dis distutils doctest
  dummy_threading email encodings ensurepip enum errno faulthandler fcntl filecmp fileinput fnmatch formatter
  fractions ftplib functools gc genericpath getopt getpass gettext glob graphlib grp gzip hashlib heapq hmac html
  http idlelib imaplib imghdr imp importlib inspect io ipaddress itertools json keyword lib2to3 linecache locale
  logging lzma mailbox mailcap marshal math mimetypes mmap modulefinder msilib msvcrt multiprocessing netrc nis
  nntplib nt ntpath nturl2path numbers opcode operator optparse os ossaudiodev parser pathlib pdb pickle pickletools
  pipes pkgutil platform plistlib poplib posix posixpath pprint profile profiling pstats pty pwd py_compile pyclbr
  pydoc pydoc_data pyexpat queue quopri random re readline reprlib resource rlcompleter runpy sched secrets select
  selectors shelve shlex shutil signal site smtpd smtplib sndhdr socket socketserver spwd sqlite3 sre_compile
  sre_constants sre_parse ssl stat statistics string stringprep struct subprocess sunau symbol symtable sys
  sysconfig syslog tabnanny tarfile telnetlib tempfile termios textwrap this threading time timeit tkinter token
  tokenize tomllib trace traceback tracemalloc tty turtle turtledemo types typing unicodedata unittest urllib uu
  uuid venv warnings wave weakref webbrowser winreg winsound wsgiref xdrlib xml xmlrpc zipapp zipfile zipimport zlib
  zoneinfo`;

const SUBMODULES: Readonly<Record<string, string>> = {
  asyncio: `
    __main__ base_events base_futures base_subprocess base_tasks constants coroutines events exceptions
    format_helpers futures graph locks log mixins proactor_events protocols queues runners selector_events sslproto
    staggered streams subprocess taskgroups tasks threads timeouts tools transports trsock unix_events
    windows_events windows_utils`,
  collections: "abc",
  compression: "_common _common._streams bz2 gzip lzma zlib zstd zstd._zstdfile",
  concurrent: `
    futures futures._base futures.interpreter futures.process futures.thread interpreters interpreters._crossinterp
    interpreters._queues`,
  ctypes: "_aix _endian _layout macholib util wintypes",
  curses: "ascii has_key panel textpad",
  dbm: "dumb gnu ndbm sqlite3",
  email: `
    _encoded_words _header_value_parser _parseaddr _policybase base64mime charset contentmanager encoders errors
    feedparser generator header headerregistry iterators message mime mime.application mime.audio mime.base
    mime.image mime.message mime.multipart mime.nonmultipart mime.text parser policy quoprimime utils`,
  html: "entities parser",
  http: "client cookiejar cookies server",
  importlib: `
    _abc _adapters _bootstrap _bootstrap_external _common abc machinery metadata metadata._adapters
    metadata._collections metadata._functools metadata._itertools metadata._meta metadata._text metadata.diagnose
    readers resources resources._adapters resources._common resources._functional resources._itertools
    resources._legacy resources.abc resources.readers resources.simple simple util`,
  json: "decoder encoder scanner tool",
  logging: "config handlers",
  math: "integer",
  msilib: "schema sequence text",
  multiprocessing: `
    connection context dummy dummy.connection forkserver heap managers pool popen_fork popen_forkserver
    popen_spawn_posix popen_spawn_win32 process queues reduction resource_sharer resource_tracker shared_memory
    sharedctypes spawn synchronize util`,
  os: "path",
  pathlib: "_abc _local _os types",
  pyexpat: "errors model",
  re: "_casefix _compiler _constants _parser",
  sqlite3: "__main__ dbapi2 dump",
  string: "templatelib",
  sysconfig: "__main__",
  tkinter: `
    __main__ colorchooser commondialog constants dialog dnd filedialog font messagebox scrolledtext simpledialog tix
    ttk`,
  tomllib: "_parser _re _types",
  typing: "io re",
  unittest: "__main__ _log async_case case loader main mock result runner signals suite util",
  urllib: "error parse request response robotparser",
  wsgiref: "handlers headers simple_server types util validate",
  xml: `
    dom dom.NodeFilter dom.domreg dom.expatbuilder dom.minicompat dom.minidom dom.pulldom dom.xmlbuilder etree
    etree.ElementInclude etree.ElementPath etree.ElementTree etree.cElementTree parsers parsers.expat
    parsers.expat.errors parsers.expat.model sax sax._exceptions sax.expatreader sax.handler sax.saxutils
    sax.xmlreader utils`,
  xmlrpc: "client server",
  zipfile: "__main__ _path _path.glob",
  zoneinfo: "_common _tzpath _zoneinfo",
};

/** Packages whose contents are not listed, so that any submodule may exist. */
const UNLISTED =
  /^(?:idlelib|turtledemo|lib2to3|encodings|distutils|ensurepip|pydoc_data|_pyrepl|profiling|ctypes\.macholib|venv|\w+\.tests?)(?:\.|$)/;

/** Built in or loaded at start-up, so a file on the search path cannot take their place. */
const PRELOADED = `
  __main__ abc atexit builtins codecs encodings errno faulthandler gc genericpath io itertools marshal nt ntpath os
  posix posixpath pwd site stat sys time zipimport`;

/** Absent from some supported version, where a project's own module of that name is the only one. */
const NOT_IN_EVERY_VERSION = `
  aifc annotationlib asynchat asyncore audioop binhex cgi cgitb chunk compression crypt distutils dummy_threading
  formatter graphlib imghdr imp lib2to3 mailcap msilib nis nntplib ossaudiodev parser pipes profiling smtpd sndhdr
  spwd sre_compile sre_constants sre_parse sunau symbol telnetlib tomllib uu xdrlib zoneinfo`;

/** Missing on some platform, or from a Python that was built without the library behind it. */
const PLATFORM_MODULES = `
  bz2 ctypes curses dbm fcntl grp gzip idlelib lzma msvcrt nt posix pty pwd readline resource sqlite3 ssl syslog termios
  tkinter tty turtle turtledemo winreg winsound zlib`;

/** Modules that are everywhere, with names that are not, such as `os.fork`. */
export const hasPlatformNames = wordSet(
  "asyncio errno mmap os select selectors signal socket stat subprocess sys time",
);

const isPlatformModule = wordSet(PLATFORM_MODULES);
const isTopLevel = wordSet(TOP_LEVEL);
export const isPreloadedModule = wordSet(PRELOADED);
export const isVersionDependentModule = wordSet(NOT_IN_EVERY_VERSION);

/** Whether importing the standard module fails on some supported Python, so that an import can be a test for it. */
export function isOptionalModule(name: string): boolean {
  const [top = name] = name.split(".");
  return top.startsWith("_") || isPlatformModule(top) || isVersionDependentModule(top);
}

export function listedModules(): string[] {
  const wordsOf = (text: string) => text.trim().split(/\s+/);
  const dotted = Object.entries(SUBMODULES).flatMap(([top, names]) => wordsOf(names).map((name) => `${top}.${name}`));
  return [...wordsOf(TOP_LEVEL), ...dotted];
}

/** Whether some supported Python has a module of this dotted name. */
export function isStandardModule(name: string): boolean {
  const dot = name.indexOf(".");
  if (dot < 0) return isTopLevel(name);
  const top = name.slice(0, dot);
  if (!isTopLevel(top)) return false;
  const children = Object.hasOwn(SUBMODULES, top) ? SUBMODULES[top] : undefined;
  return children?.split(/\s+/).includes(name.slice(dot + 1)) === true || UNLISTED.test(name);
}
