// The standard library's calls that `with` can stand in for.
import type { Model } from "../../../inference/model.js";
import type { Scopes } from "../../../scopes/scope.js";
import type { Call, Expression } from "../../../syntax/ast.js";
import { finalName } from "../../../syntax/shapes.js";

const OPENERS = [
  "builtins.open",
  "_io.open",
  "codecs.open",
  "multiprocessing.Pool",
  "pathlib.Path.open",
  "subprocess.Popen",
  "tarfile.TarFile",
  "tarfile.TarFile.open",
  "tarfile.open",
  "tempfile.NamedTemporaryFile",
  "tempfile.SpooledTemporaryFile",
  "tempfile.TemporaryDirectory",
  "urllib.request.urlopen",
  "zipfile.PyZipFile",
  "zipfile.ZipFile",
  "zipfile.ZipFile.open",
];

const OPENER_WORDS = new Set(OPENERS.map((name) => name.slice(name.lastIndexOf(".") + 1)));

const ACQUIRERS = [
  "_thread.LockType.acquire",
  "_thread.lock.acquire",
  "_thread.RLock.acquire",
  "threading._RLock.acquire",
  "threading.Semaphore.acquire",
  "multiprocessing.managers.BaseManager.start",
];

/** Whether the call returns a context manager that must be closed. */
export function opensResource({ func }: Call, model: Model, scopes: Scopes): boolean {
  if (!OPENER_WORDS.has(finalName(func) ?? "") && !mayBeAlias(func, scopes)) return false;
  // An unseen wildcard import makes every name uncertain, but a fallback from another package is a real alternative.
  if (!model.qualifiedNamesOf(func).some((name) => OPENERS.includes(name))) return false;
  return model.infer(func).every(({ kind }) => kind !== "external");
}

function mayBeAlias(func: Expression, scopes: Scopes): boolean {
  const binding = func.kind === "Name" ? scopes.resolve(func)?.bindings[0] : undefined;
  return binding?.kind === "assignment" || (binding?.kind === "import" && binding.node.asname !== undefined);
}

/** Whether the call does by hand what entering its receiver would do. */
export function acquiresResource({ func }: Call, model: Model): boolean {
  if (func.kind !== "Attribute" || (func.attr !== "acquire" && func.attr !== "start")) return false;
  return model.refersTo(func, ...ACQUIRERS);
}
