import fc from "fast-check";
import { expect, test } from "vitest";
import { pinChanges } from "../../src/dependencies/pins/pin-changes.js";
import { placeOfPin, RepositoryPins } from "../../src/dependencies/pins/project-pins.js";
import { type Files, memorySnapshot } from "../support/memory-snapshot.js";

const SEED = { seed: 12, numRuns: 150 };

const projectOf = (files: Files, folder = "") => new RepositoryPins(memorySnapshot(files)).governing(folder);
const pinsOf = (files: Files, folder = "") =>
  [...(projectOf(files, folder)?.packages.values() ?? [])].map(
    ({ name, pin }) => `${name} ${pin?.version ?? "opaque"}`,
  );

const table = (header: string, { name, version }, rest: string) =>
  `\n[[${header}]]\nname = "${name}"\nversion = "${version}"\n${rest}\n`;
const each = (pins, write) => pins.map(write).join("");

/** Each writes pins of the form `{ name, version, hash }` as its tool does. */
const WRITERS = {
  "uv.lock": (pins) =>
    `version = 1\n${each(pins, (pin) => table("package", pin, `source = { registry = "https://packages.example/simple" }\nwheels = [\n  { url = "a.whl", hash = "sha256:${pin.hash}" },\n]`))}`,
  "poetry.lock": (pins) =>
    `${each(pins, (pin) => table("package", pin, `files = [{file = "a.whl", hash = "sha256:${pin.hash}"}]\n[package.dependencies]\nversion = "*"`))}\n[metadata]\nlock-version = "2.1"\n`,
  "old/poetry.lock": (pins) =>
    `${each(pins, (pin) => table("package", pin, ""))}\n[metadata.files]\n${each(pins, ({ name, hash }) => `"${name}" = [{file = "a.whl", hash = "sha256:${hash}"}]\n`)}`,
  "pdm.lock": (pins) =>
    each(pins, (pin) => table("package", pin, `files = [{file = "a", hash = "sha256:${pin.hash}"}]`)),
  "pylock.toml": (pins) =>
    each(pins, (pin) =>
      table("packages", pin, `[[packages.wheels]]\nname = "a.whl"\nhashes = {sha256 = "${pin.hash}"}`),
    ),
  "Pipfile.lock": (pins) => {
    const entries = pins.map(({ name, version, hash }) => [
      name,
      { hashes: [`sha256:${hash}`], version: `==${version}` },
    ]);
    return JSON.stringify({ _meta: {}, default: Object.fromEntries(entries), develop: {} }, null, 4);
  },
  "requirements.txt": (pins) =>
    `# café\n${each(pins, ({ name, version, hash }) => `${name}[x]==${version} ; python_version > "3" \\\n    --hash=sha256:${hash}\n    # via other\n`)}`,
};

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
const SAVED_AS = [
  (text) => text,
  (text) => text.replaceAll("\n", "\r\n"),
  (text) => `\ufeff${text}`,
  (text) => utf16(text.replaceAll("\n", "\r\n")),
  (text) => utf16(text).swap16(),
  (text) => Buffer.from(text, "latin1"),
  (text) => text.trimEnd(),
];

const normal = (name: string) => name.toLowerCase().replace(/[-_.]+/g, "-");
const somePins = fc.uniqueArray(
  fc.record({
    name: fc.stringMatching(/^[a-zA-Z]{2,6}([-_.][a-zA-Z0-9]{1,4}){0,2}$/),
    version: fc.stringMatching(/^[1-9][0-9]{0,2}\.[0-9](\.[0-9])?(rc1|\.post2|\+cpu)?$/),
    hash: fc.stringMatching(/^[0-9a-f]{8}$/),
  }),
  { selector: ({ name }) => normal(name), minLength: 1, maxLength: 5 },
);
const someFormat = fc.constantFrom(...Object.keys(WRITERS));
const folderOf = (path: string) => (path.startsWith("old/") ? "old" : "");

test("every format gives the pins that were written, on their lines, however the file was saved", () => {
  fc.assert(
    fc.property(somePins, someFormat, fc.constantFrom(...SAVED_AS), (pins, path, save) => {
      const text = WRITERS[path](pins);
      const { packages } = projectOf({ [path]: save(text) }, folderOf(path));
      expect(packages.size).toBe(pins.length);
      for (const { name, version, hash } of pins) {
        const found = packages.get(normal(name));
        expect(found.pin).toEqual({ name: normal(name), version, hashes: [`sha256:${hash}`] });
        expect(text.split("\n")[placeOfPin(found).line - 1]).toContain(version);
      }
    }),
    SEED,
  );
});

test("a damaged file never throws, and one that does not parse removes nothing", () => {
  const damage = fc.tuple(fc.nat(), fc.nat(40), fc.string({ unit: "binary", maxLength: 6 }));
  fc.assert(
    fc.property(somePins, someFormat, damage, (pins, path, [at, length, inserted]) => {
      const text = WRITERS[path](pins);
      const start = at % text.length;
      const damaged = projectOf(
        { [path]: text.slice(0, start) + inserted + text.slice(start + length) },
        folderOf(path),
      );
      const changes = pinChanges(projectOf({ [path]: text }, folderOf(path)), damaged);
      expect(damaged?.files.get(path).problem === undefined || changes.length === 0).toBe(true);
    }),
    { ...SEED, numRuns: 400 },
  );
});

test.each([
  ["Foo_Bar == 1.0  # why", ["foo-bar 1.0"]],
  ["a[x, y] (==1.0)\nb===2.0\nc>=1,==1.5", ["a 1.0", "b 2.0", "c 1.5"]],
  ["a>=1\nb~=1.0\nc==1.*\nd", ["a opaque", "b opaque", "c opaque", "d opaque"]],
  ["a==1.0\na==1.0.0", ["a 1.0"]],
  ['a==1; python_version<"3.9"\na==2; python_version>="3.9"', ["a opaque"]],
  ["a==1.0\na>=2", ["a opaque"]],
  ["a @ https://example.com/a.zip\na==1", ["a opaque"]],
  [
    "-e git+https://example.com/x.git@v1#egg=a\n./vendor/b-1.0-py3-none-any.whl\na==1\nb==1.0",
    ["a opaque", "b opaque"],
  ],
  ["git+ssh://git@example.com/acme/tool.git@main\n-e ../lib", ["lib opaque", "tool opaque"]],
  ["--index-url https://example.com/simple\n--pre\n-e .\n# a==1\nb==\\\n2", ["b 2"]],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: pip expands variables.
  ["a==${VERSION}\n<<<<<<< HEAD", ["a opaque"]],
])("requirements: %j", (text, expected) => {
  expect(pinsOf({ "requirements.txt": text })).toEqual(expected);
});

test("-r and -c are followed, relative to their file, and only inside the repository", () => {
  const files = {
    "requirements.txt": "-r reqs/base.txt\n-cconstraints.txt\n-r ../outside.txt\n-r https://example.com/r.txt\nb",
    "reqs/base.txt": "a==1\n--requirement=more.in\n-r ../requirements.txt",
    "reqs/more.in": "c==3",
    "constraints.txt": "b==2",
  };
  expect(pinsOf(files)).toEqual(["a 1", "b 2", "c 3"]);
});

test("manifests pin with ==, and Poetry with a bare version", () => {
  const pyproject = `
    [project]
    dependencies = ["a==1", "b>=1", "e==5"]
    optional-dependencies.x = ["c==3"]
    [dependency-groups]
    dev = ["d==4", { include-group = "x" }]
    [tool.uv.sources]
    e = { git = "https://example.com/e" }
    [tool.poetry.dependencies]
    python = "3.11"
    f = "6.0"
    g = { version = "^7.0" }`;
  const setup = "[options]\ninstall_requires =\n  h==8\n[options.extras_require]\nx = i==9";
  expect(pinsOf({ "pyproject.toml": pyproject, "setup.cfg": setup }).join()).toBe(
    "a 1,b opaque,c 3,d 4,e opaque,f 6.0,g opaque,h 8,i 9",
  );
});

test.each([
  ["uv.lock", 'source = { git = "https://example.com/a" }'],
  ["uv.lock", 'source = { editable = "." }'],
  ["poetry.lock", '[package.source]\ntype = "git"'],
  ["pdm.lock", 'path = "../a"'],
  ["pylock.dev.toml", 'vcs = { type = "git" }'],
])("%s with %s leaves the package opaque", (path, source) => {
  expect(pinsOf({ [path]: table("package", { name: "a", version: "1" }, source) })).toEqual(["a opaque"]);
});

const lock = (...pins: string[]) =>
  WRITERS["uv.lock"](pins.map((pin) => ({ name: pin.split("==")[0], version: pin.split("==")[1], hash: "0" })));

test("a file belongs to the nearest project, or to the workspace that locks it", () => {
  const files = {
    "uv.lock": lock("a==1") + table("package", { name: "member", version: "1" }, 'source = { editable = "member" }'),
    "member/pyproject.toml": '[project]\ndependencies = ["a>=1"]',
    "other/pyproject.toml": '[project]\ndependencies = ["a>=1"]',
    "tooling/pyproject.toml": "[tool.ruff]\nline-length = 100",
    "service/requirements/base.txt": "a==2",
    "legacy/setup.py": "setup(install_requires=['a'])",
  };
  const found = ["pkg/deep", "member/src", "other", "tooling", "service/api", "legacy"].map(
    (at) => pinsOf(files, at)[0],
  );
  expect(found).toEqual(["a 1", "a 1", "a opaque", "a 1", "a 2", undefined]);
});

const COMPILED = "# This file is autogenerated by pip-compile\n";
test.each([
  ["a lock file", { "uv.lock": lock("a==1", "b==1") }, { "uv.lock": lock("a==2") }, ["a 2", "b gone"]],
  ["another tool's", { "uv.lock": lock("a==1", "b==1") }, { "pdm.lock": lock("a==1") }, ["b gone"]],
  ["an emptied one", { "uv.lock": lock("a==1") }, { "uv.lock": "", "requirements.txt": "c" }, []],
  ["setuptools", { "uv.lock": lock("a==1", "setuptools==1") }, { "uv.lock": lock("a==1") }, []],
  ["compiled", { "requirements.txt": `${COMPILED}a==1\nb==1` }, { "requirements.txt": `${COMPILED}a==1` }, ["b gone"]],
  ["by hand", { "requirements.txt": "a==1\nb==1" }, { "requirements.txt": "a==1.0" }, []],
])("a package is gone only where the files are complete: %s", (_, base, head, expected) => {
  const changes = pinChanges(projectOf(base), projectOf(head));
  expect(changes.map(({ name, to }) => `${name} ${to ?? "gone"}`)).toEqual(expected);
});
