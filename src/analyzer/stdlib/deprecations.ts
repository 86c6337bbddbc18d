// What Python's documentation marks as deprecated, by the minor version of Python 3 that did so. Names are spelled
// by where the standard-library index defines them.

type Table = Readonly<Record<number, string>>;

const MODULES: Table = {
  3: "xml.etree.cElementTree",
  4: "formatter imp",
  6: "asynchat asyncore smtpd tkinter.tix",
  7: "macpath",
  9: "binhex lib2to3 parser symbol",
  10: "distutils typing.io typing.re",
  11: `aifc audioop cgi cgitb chunk crypt imghdr mailcap msilib nis nntplib ossaudiodev pipes sndhdr spwd sre_compile
    sre_constants sre_parse sunau telnetlib uu xdrlib`,
  14: "nturl2path",
  15: "profile",
};

const FUNCTIONS: Table = {
  0: "cgi.parse_qs cgi.parse_qsl inspect.getargspec",
  1: `base64.decodestring base64.encodestring ntpath.splitunc unittest.case.TestCase.failIf
    unittest.case.TestCase.failIfAlmostEqual unittest.case.TestCase.failIfEqual unittest.case.TestCase.failUnless
    unittest.case.TestCase.failUnlessAlmostEqual unittest.case.TestCase.failUnlessEqual
    unittest.case.TestCase.failUnlessRaises`,
  2: `cgi.escape configparser.RawConfigParser.readfp unittest.case.TestCase.assert_
    unittest.case.TestCase.assertAlmostEquals unittest.case.TestCase.assertDictContainsSubset
    unittest.case.TestCase.assertEquals unittest.case.TestCase.assertNotAlmostEquals
    unittest.case.TestCase.assertNotEquals unittest.case.TestCase.assertRaisesRegexp
    unittest.case.TestCase.assertRegexpMatches xml.etree.ElementTree.Element.getchildren
    xml.etree.ElementTree.Element.getiterator xml.etree.ElementTree.ElementTree.getiterator`,
  3: "logging.Logger.warn logging.LoggerAdapter.warn logging.warn nntplib.NNTP.xpath",
  4: "importlib.find_loader plistlib.readPlist plistlib.readPlistFromBytes plistlib.writePlist plistlib.writePlistToBytes",
  5: "fractions.gcd inspect.formatargspec inspect.getcallargs unittest.case.TestCase.assertNotRegexpMatches",
  6: `_frozen_importlib_external.FileLoader.load_module _frozen_importlib_external._LoaderBasics.load_module
    _frozen_importlib_external.SourceLoader.load_module importlib.abc.FileLoader.load_module`,
  7: "ssl.match_hostname ssl.wrap_socket sys.set_coroutine_wrapper",
  8: `gettext.bind_textdomain_codeset gettext.ldgettext gettext.ldngettext gettext.lgettext gettext.lngettext
    threading.Thread.isAlive`,
  9: "binascii.a2b_hqx binascii.b2a_hqx binascii.rlecode_hqx binascii.rledecode_hqx",
  10: `_sqlite3.enable_shared_cache pathlib.Path.link_to threading.activeCount threading.Condition.notifyAll
    threading.currentThread threading.Event.isSet threading.Thread.getName threading.Thread.isDaemon
    threading.Thread.setDaemon threading.Thread.setName zipimport.zipimporter.find_loader
    zipimport.zipimporter.find_module zipimport.zipimporter.load_module`,
  11: `locale.resetlocale re.template unittest.loader.findTestCases unittest.loader.getTestCaseNames
    unittest.loader.makeSuite unittest.main.TestProgram.usageExit`,
  12: `asyncio.events.get_child_watcher asyncio.events.set_child_watcher datetime.datetime.utcfromtimestamp
    datetime.datetime.utcnow pkgutil.find_loader pkgutil.get_loader pty.master_open pty.slave_open`,
  13: `ctypes.SetPointerType pathlib.PurePath.is_reserved platform.java_ver wave.Wave_read.getmark
    wave.Wave_read.getmarkers wave.Wave_write.getmark wave.Wave_write.getmarkers wave.Wave_write.setmark`,
  14: `asyncio.coroutines.iscoroutinefunction asyncio.events.get_event_loop_policy asyncio.events.set_event_loop_policy
    codecs.open`,
  15: "genericpath.commonprefix http.cookies.BaseCookie.js_output http.cookies.Morsel.js_output",
};

/** `function:parameter`. A class stands for its constructor. */
const ARGUMENTS: Table = {
  5: "_frozen_importlib_external.cache_from_source:debug_override",
  8: `asyncio.locks.BoundedSemaphore:loop asyncio.locks.Condition:loop asyncio.locks.Event:loop asyncio.locks.Lock:loop
    asyncio.locks.Semaphore:loop asyncio.queues.Queue:loop asyncio.subprocess.create_subprocess_exec:loop
    asyncio.subprocess.create_subprocess_shell:loop asyncio.tasks.as_completed:loop asyncio.tasks.gather:loop
    asyncio.tasks.shield:loop asyncio.tasks.sleep:loop asyncio.tasks.wait:loop asyncio.tasks.wait_for:loop
    bdb.Bdb.runcall:func cProfile.Profile.runcall:func concurrent.futures._base.Executor.submit:fn
    contextlib.AsyncExitStack.push_async_callback:callback curses.wrapper:func functools.partialmethod:func
    gettext.install:codeset gettext.translation:codeset multiprocessing.managers.Server.create:c
    multiprocessing.managers.Server.create:typeid profile.Profile.runcall:func trace.Trace.runfunc:func
    unittest.case.TestCase.addCleanup:function weakref.finalize:func weakref.finalize:obj`,
  9: "random.Random.shuffle:random random.shuffle:random",
  12: `argparse.BooleanOptionalAction:choices argparse.BooleanOptionalAction:metavar argparse.BooleanOptionalAction:type
    email.utils.localtime:isdst shutil.rmtree:onerror sysconfig.is_python_build:check_home`,
  13: "dis.get_instructions:show_caches",
  14: "argparse._ActionsContainer.add_argument_group:prefix_chars",
};

/** Spelled as they are imported, since many are second names of classes that live on elsewhere. */
const CLASSES: Table = {
  2: "configparser.LegacyInterpolation configparser.SafeConfigParser",
  3: `collections.AsyncGenerator collections.AsyncIterable collections.AsyncIterator collections.Awaitable
    collections.ByteString collections.Callable collections.Collection collections.Container collections.Coroutine
    collections.Generator collections.Hashable collections.ItemsView collections.Iterable collections.Iterator
    collections.KeysView collections.Mapping collections.MappingView collections.MutableMapping
    collections.MutableSequence collections.MutableSet collections.Reversible collections.Sequence collections.Set
    collections.Sized collections.ValuesView importlib.abc.Finder pkgutil.ImpImporter pkgutil.ImpLoader`,
  8: "ast.Bytes ast.Ellipsis ast.NameConstant ast.Num ast.Str",
  9: "smtpd.MailmanProxy typing.ByteString",
  11: "webbrowser.MacOSX",
  12: `asyncio.AbstractChildWatcher asyncio.FastChildWatcher asyncio.MultiLoopChildWatcher asyncio.SafeChildWatcher
    collections.abc.ByteString importlib.abc.ResourceReader importlib.abc.Traversable
    importlib.abc.TraversableResources typing.Hashable typing.Sized`,
  13: "http.server.CGIHTTPRequestHandler",
  14: `argparse.FileType asyncio.AbstractEventLoopPolicy asyncio.DefaultEventLoopPolicy
    asyncio.WindowsProactorEventLoopPolicy asyncio.WindowsSelectorEventLoopPolicy`,
  15: "webbrowser.MacOSXOSAScript",
};

const DECORATORS: Table = {
  3: "abc.abstractclassmethod abc.abstractproperty abc.abstractstaticmethod",
  4: "importlib.util.module_for_loader importlib.util.set_loader importlib.util.set_package",
  8: "asyncio.coroutines.coroutine",
  13: "typing.no_type_check_decorator",
};

const ATTRIBUTES: Table = {
  2: "configparser.ParsingError.filename",
  12: `calendar.February calendar.January sqlite3.version sqlite3.version_info sys.last_traceback sys.last_type
    sys.last_value`,
  13: "dis.HAVE_ARGUMENT tarfile.TarInfo.tarfile traceback.TracebackException.exc_type typing.AnyStr",
};

export class Deprecations {
  #since: ReadonlyMap<string, number> | undefined;
  #lastWords: ReadonlySet<string | undefined> | undefined;

  constructor(private readonly table: Table) {}

  /** Each name, with the minor version that deprecated it. */
  get entries(): ReadonlyMap<string, number> {
    this.#since ??= new Map(
      Object.entries(this.table).flatMap(([minor, names]) => names.split(/\s+/).map((name) => [name, Number(minor)])),
    );
    return this.#since;
  }

  /** The minor version that deprecated `name`, unless that is later than `minor`. */
  since(name: string, minor: number): number | undefined {
    const since = this.entries.get(name);
    return since !== undefined && since <= minor ? since : undefined;
  }

  /** Whether any entry ends in `word`: a cheap test to make before inference. */
  mentions(word: string | undefined): boolean {
    this.#lastWords ??= new Set([...this.entries.keys()].map((name) => name.split(/[.:]/).at(-1)));
    return this.#lastWords.has(word);
  }
}

export const deprecatedModules = new Deprecations(MODULES);
export const deprecatedFunctions = new Deprecations(FUNCTIONS);
export const deprecatedArguments = new Deprecations(ARGUMENTS);
export const deprecatedClasses = new Deprecations(CLASSES);
export const deprecatedDecorators = new Deprecations(DECORATORS);
export const deprecatedAttributes = new Deprecations(ATTRIBUTES);
