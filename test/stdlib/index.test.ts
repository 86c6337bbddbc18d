import { describe, expect, it } from "vitest";
import { isBuiltinException, isBuiltinName } from "../../src/analyzer/stdlib/builtin-names.js";
import { isImplementedInC } from "../../src/analyzer/stdlib/implementation.js";
import { isStandardModule } from "../../src/analyzer/stdlib/module-names.js";
import { stubModule } from "../../src/analyzer/stdlib/stub-index.js";

/** The entry at a reference, as it stands: an alias is not followed. */
function stubEntry([module, name]) {
  const [first, ...rest] = name.split(".");
  return rest.reduce((outer, part) => outer?.members?.[part], stubModule(module)?.member(first));
}

const str = { instanceOf: ["builtins", "str"] };
const returnsOf = (module: string, name: string) => stubEntry([module, name]).signatures.map(({ returns }) => returns);

describe("the standard-library index", () => {
  it("has no module that typeshed lacks, whatever the name", () => {
    for (const name of ["requests", "../package", "constructor", "JSON"]) expect(stubModule(name)).toBeUndefined();
  });

  it("points re-exports and star imports at the definition, and leaves other imports out", () => {
    expect(stubEntry(["os.path", "join"])).toEqual({ kind: "alias", target: ["posixpath", "join"] });
    expect(stubEntry(["os", "path"])).toEqual({ kind: "alias", target: ["os.path", ""] });
    expect(stubEntry(["collections.abc", "Set"]).target).toEqual(["typing", "AbstractSet"]);
    expect(stubEntry(["json", "Any"])).toBeUndefined();
  });

  it("merges versions and platforms", () => {
    expect(stubEntry(["itertools", "batched"])).toMatchObject({ kind: "class", since: 12 });
    expect(stubModule("imp")).toMatchObject({ until: 11 });
    expect(stubEntry(["os", "fork"]).kind).toBe("function");
    expect(stubEntry(["os", "startfile"]).kind).toBe("function");
  });

  it("adds what exists at run time though typeshed lacks it", () => {
    expect(stubEntry(["os", "sys"])).toEqual({ kind: "variable", type: "unknown" });
    expect(stubEntry(["collections", "Mapping"]).until).toBe(9);
    expect(stubEntry(["threading", "Thread.isAlive"]).until).toBe(8);
    const old = stubEntry(["asyncio.tasks", "sleep"]).signatures.at(-1);
    expect([old.until, old.parameters.at(-1)]).toEqual([9, { name: "loop", mode: "keyword-only", hasDefault: true }]);
  });

  it("expands aliases and special forms", () => {
    expect(returnsOf("sys", "exit")).toEqual(["never"]);
    expect(returnsOf("builtins", "str.upper")).toEqual([str]);
    expect(returnsOf("pathlib", "Path.resolve")).toEqual(["self"]);
    expect(returnsOf("os", "getenv")[0]).toEqual({ union: [str, "none"] });
    expect(stubEntry(["sys", "stdout"]).type.union).toContain("unknown");
  });

  it("makes a function of a method that is taken from an instance", () => {
    expect(stubEntry(["random", "randint"]).signatures[0].parameters.map(({ name }) => name)).toEqual(["a", "b"]);
    expect(returnsOf("multiprocessing", "Pool")).toEqual([{ instanceOf: ["multiprocessing.pool", "Pool"] }]);
  });

  it("describes classes", () => {
    expect(stubEntry(["abc", "ABC"]).metaclass).toEqual(["abc", "ABCMeta"]);
    expect(stubEntry(["pathlib", "PurePath.name"]).role).toBe("property");
    expect(stubEntry(["http", "HTTPStatus.OK"]).type).toEqual({ instanceOf: ["http", "HTTPStatus"] });
    expect(stubEntry(["_typeshed", "DataclassInstance"]).isProtocol).toBe(true);
  });

  it("refers only to what it holds", () => {
    const dangling = [];
    for (const name of ["builtins", "os", "typing", "asyncio", "collections", "datetime", "re", "unittest.case"]) {
      JSON.stringify(stubModule(name).names.map(stubModule(name).member), (key, value) => {
        const isReference = ["target", "instanceOf", "metaclass"].includes(key) && Array.isArray(value);
        if (isReference && !(value[1] === "" ? stubModule(value[0]) : stubEntry(value))) dangling.push(value);
        return value;
      });
    }
    expect(dangling).toEqual([]);
  });
});

describe("facts about run time", () => {
  it("knows the modules of every supported version", () => {
    const names = [
      "os.path",
      "formatter",
      "tomllib",
      "compression.zstd",
      "winreg",
      "os.paths",
      "_typeshed",
      "typing_extensions",
    ];
    expect(names.filter(isStandardModule)).toEqual(names.slice(0, 5));
  });

  it("knows the builtins, without typeshed's inventions", () => {
    expect(["exit", "__debug__", "WindowsError", "function", "ellipsis"].filter(isBuiltinName)).toHaveLength(3);
    expect(["KeyError", "SystemExit", "len", "HttpError"].filter(isBuiltinException)).toHaveLength(2);
  });

  it("tells C from Python", () => {
    expect([isImplementedInC("os", "getcwd"), isImplementedInC("collections", "deque.pop")]).toEqual([true, true]);
    expect([isImplementedInC("os", "makedirs"), isImplementedInC("json", "dumps")]).toEqual([false, false]);
  });
});
