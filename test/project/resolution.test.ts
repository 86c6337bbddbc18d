import { describe, expect, it } from "vitest";
import { Project, type ProjectOptions } from "../../src/analyzer/project/project.js";
import { type Files, memorySnapshot } from "../support/memory-snapshot.js";

const empty = (paths: string) => Object.fromEntries(paths.split(" ").map((path) => [path, ""]));

/** The path of the file that `importer` gets for `name`, or else the kind of answer. */
function resolve(files: Files, importer: string, name: string, options: ProjectOptions = {}, links: string[] = []) {
  const project = new Project({ ...memorySnapshot({ [importer]: "", ...files }), linkPaths: () => links }, options);
  const module = name.replace(/^\.+/, "");
  const found = project.resolveImport(project.module(importer), module, name.length - module.length);
  return found.kind === "source" ? found.path : found.kind === "opaque" ? found.reason : found.kind;
}

describe("layouts", () => {
  it.each([
    ["flat", "shop/__init__.py shop/cart.py", "tests/test_cart.py", "shop.cart", "shop/cart.py"],
    ["src", "src/shop/__init__.py src/shop/cart.py", "tests/test_cart.py", "shop.cart", "src/shop/cart.py"],
    ["src as a package name", "src/shop/cart.py", "tests/test_cart.py", "src.shop.cart", "src/shop/cart.py"],
    ["script folder", "tools/helper.py", "tools/run.py", "helper", "tools/helper.py"],
    ["another script folder", "tools/helper.py", "jobs/run.py", "helper", "third-party"],
    ["nested root", "backend/app/__init__.py", "backend/tests/test_app.py", "app", "backend/app/__init__.py"],
    ["package before module", "shop.py shop/__init__.py", "main.py", "shop", "shop/__init__.py"],
    ["no implicit relative import", "shop/__init__.py shop/tax.py", "shop/cart.py", "tax", "third-party"],
    [
      "sibling project",
      "libs/core/setup.py libs/core/src/core/__init__.py",
      "api/main.py",
      "core",
      "libs/core/src/core/__init__.py",
    ],
    [
      "own project first",
      "a/setup.py a/app/__init__.py b/setup.py b/app/__init__.py",
      "b/main.py",
      "app",
      "b/app/__init__.py",
    ],
    ["two other projects", "a/setup.py a/app/__init__.py b/setup.py b/app/__init__.py", "c/main.py", "app", "unseen"],
    ["a sample project", "tests/demo/setup.py tests/demo/flask/__init__.py", "main.py", "flask", "third-party"],
    [
      "namespace over two projects",
      "a/setup.py a/acme/x.py b/setup.py b/acme/y.py",
      "a/main.py",
      "acme.y",
      "b/acme/y.py",
    ],
    ["namespace that goes on", "src/acme/shop/__init__.py", "main.py", "acme.billing", "unseen"],
    ["folder without Python", "redis/redis.conf", "main.py", "redis", "third-party"],
    ["folder in a package", "shop/__init__.py shop/views/page.py", "main.py", "shop.views.gone", "missing"],
    ["relative from a plain folder", "shop/__init__.py shop/tax.py", "shop/views/page.py", "..tax", "shop/tax.py"],
    ["relative and absent", "shop/other.py", "shop/cart.py", ".gone", "missing"],
    ["case matters", "shop/__init__.py shop/cart.py", "main.py", "shop.Cart", "missing"],
  ])("%s", (_, paths, importer, name, expected) => {
    expect(resolve(empty(paths), importer, name)).toBe(expected);
  });

  it("searches declared roots, with wildcards", () => {
    const files = empty("plugins/tax/code/rates.py");
    expect(resolve(files, "main.py", "rates")).toBe("third-party");
    expect(resolve(files, "main.py", "rates", { sourceRoots: () => ["plugins/*/code"] })).toBe(
      "plugins/tax/code/rates.py",
    );
  });

  it("names modules from their root", () => {
    const project = new Project(memorySnapshot(empty("src/shop/__init__.py src/shop/views/page.py tools/run.py")));
    const names = project.snapshot.paths().map((path) => project.module(path).name);
    expect(names).toEqual(["shop", "shop.views.page", "run"]);
  });
});

describe("names that a library also has", () => {
  it.each([
    ["a script's neighbour", "tools/random.py", "tools/run.py", "random", "tools/random.py"],
    ["a package's module", "shop/__init__.py shop/random.py", "shop/cart.py", "random", "stdlib"],
    ["a file further up", "random.py", "tools/run.py", "random", "stdlib"],
    ["a built-in module", "time.py", "run.py", "time", "stdlib"],
    ["a plain folder", "email/send.py", "run.py", "email.utils", "stdlib"],
    ["a module that Python dropped", "src/parser/__init__.py", "tests/test_a.py", "parser", "src/parser/__init__.py"],
    ["a module of Python 3.8", "a.py", "run.py", "dummy_threading", "stdlib"],
  ])("%s", (_, paths, importer, name, expected) => {
    expect(resolve(empty(paths), importer, name)).toBe(expected);
  });

  it("does not take a wrapper for the library that it wraps", () => {
    expect(resolve({ "app/stripe.py": "import stripe\n" }, "app/billing.py", "stripe")).toBe("unseen");
    expect(resolve({ "app/redis.py": "", "requirements.txt": "redis>=5\n" }, "app/cache.py", "redis")).toBe("unseen");
  });

  it("does not take a plain module for the package that a dotted import needs", () => {
    const files = { "google.py": "", "run.py": "import google.colab\n" };
    expect(resolve(files, "run.py", "google.colab")).toBe("third-party");
    expect(resolve(files, "run.py", "google")).toBe("third-party");
    expect(resolve(files, "run.py", "google.colab", { removedPaths: ["google/colab.py"] })).toBe("missing");
  });

  it("looks past a module that is named after its namespace package", () => {
    const files = { "src/shop/shop.py": "", "src/shop/tax.py": "", "src/shop/cart.py": "import shop.tax\n" };
    expect(resolve(files, "src/shop/cart.py", "shop.tax")).toBe("src/shop/tax.py");
  });

  it("does not take a package deep in a namespace for the library that it is named after", () => {
    const [init, hooks] = ["src/acme/tracing/flask/__init__.py", "src/acme/tracing/flask/hooks.py"];
    expect(resolve({ [init]: "import flask\n" }, hooks, "flask")).toBe("unseen");
    expect(resolve({ [init]: "", [hooks]: "from acme.core import span\n" }, hooks, "flask")).toBe("unseen");
    expect(resolve({ [init]: "", "pyproject.toml": 'dependencies = ["Flask>=2"]' }, hooks, "flask")).toBe("unseen");
    expect(resolve({ [init]: "", "src/acme/__init__.py": "" }, hooks, "flask")).toBe("unseen");
  });

  it("does not search a folder that is imported as a package", () => {
    const files = { "app/types.py": "", "app/main.py": "from app import views\n" };
    expect(resolve(files, "app/main.py", "types")).toBe("stdlib");
  });
});

describe("modules without a source file", () => {
  const inShop = (files: Files, name: string, links: string[] = []) =>
    resolve({ "shop/__init__.py": "", ...files }, "main.py", `shop.${name}`, {}, links);

  it.each([
    ["shop/fast.pyx", "", "fast", "compiled"],
    ["shop/fast.pyi", "", "fast", "compiled"],
    ["shop/fast.cpython-313-x86_64-linux-gnu.so", "", "fast", "compiled"],
    ["shop/fast.c", "", "fast", "unseen"],
    ["shop/local.py.example", "", "local", "unseen"],
    ["shop/gone.txt", "", "gone", "missing"],
    ["README", "", "_version", "unseen"],
    ["README", "", "cart_pb2", "unseen"],
    [".gitignore", "\uFEFFlocal.py\r\n", "local", "unseen"],
    ["shop/.gitignore", "/built/\n", "built.api", "unseen"],
    [".gitignore", "*.so\n*.pyc\n", "gone", "missing"],
    ["setup.py", 'Extension("shop.speedups", ["c/all.c"])', "speedups", "unseen"],
    ["pyproject.toml", 'write_to = "shop/about.py"', "about", "unseen"],
    ["Cargo.toml", "", "_core", "unseen"],
    ["shop/__init__.py", "__path__ = extend_path(__path__, __name__)", "plugin", "unseen"],
    ["shop/__init__.py", 'sys.modules["shop.old"] = new', "old", "unseen"],
    ["shop/__init__.py", "iter_modules(__path__)", "gone", "missing"],
    ["shop/six.py", "sys.meta_path.append(finder)", "six.moves", "unseen"],
  ])("%s with %j: shop.%s is %s", (path, text, name, expected) => {
    expect(inShop({ [path]: text }, name)).toBe(expected);
  });

  it("believes in what lies behind a link", () => {
    expect(inShop({}, "shared.util", ["shop/shared"])).toBe("unseen");
  });
});

describe("modules that a change removed", () => {
  const removedPaths = ["prices.py"];

  it("are missing, not third-party", () => {
    expect(resolve({}, "cart.py", "prices", { removedPaths })).toBe("missing");
    expect(resolve(empty("shop/__init__.py shop/prices.py"), "cart.py", "prices", { removedPaths })).toBe("missing");
    expect(resolve({}, "tests/a.py", "shop.cart", { removedPaths: ["src/shop/__init__.py"] })).toBe("missing");
    expect(resolve(empty("acme/a.py"), "cart.py", "acme.b", { removedPaths: ["acme/b.py"] })).toBe("missing");
  });

  it("may have become a dependency, a generated file or another folder's script", () => {
    for (const files of [
      { "requirements.txt": "prices==1.0\r\n" },
      { "requirements/base.txt": Buffer.from("\uFEFFprices==1.0\r\n", "utf16le") },
      { ".gitignore": "prices.py" },
      empty("ext/prices.py"),
    ]) {
      expect(resolve(files, "cart.py", "prices", { removedPaths })).toBe("third-party");
    }
  });

  it("are not kept alive by the project's own list of modules", () => {
    const files = { "pyproject.toml": 'py-modules = ["cart", "prices"]\n' };
    expect(resolve(files, "cart.py", "prices", { removedPaths })).toBe("missing");
  });
});
