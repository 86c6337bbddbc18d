import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { buildWheel } from "../../scripts/stand-in/package-index.js";
import { assetPath } from "../../src/assets.js";
import { repository } from "../review/support.js";
import { served } from "./support.js";

function hunklint(args: string, cwd: string, variables = {}): Promise<string> {
  const env = { PATH: process.env.PATH, ...variables };
  return new Promise((resolve) =>
    execFile(process.execPath, [assetPath("hunklint.js"), ...args.split(" ")], { cwd, env }, (_, out, errors) =>
      resolve(errors + out),
    ),
  );
}

const environment = (folder: string, site: string) => ({
  [`${folder}/pyvenv.cfg`]: "",
  [`${folder}/${site}/web.py`]: "def escape(text): pass\n",
  [`${folder}/${site}/Web-2.dist-info/RECORD`]: "web.py,sha256=0,1\r\n../../../bin/web,,\r\n",
});

test("check reads a neighbouring or active environment, unless told not to or it is out of date", async () => {
  const { root, write } = repository();
  write({ "app.py": "from web import quote\n", ...environment("tools", "Lib/site-packages") });
  expect(await hunklint("check -E app.py", root, { VIRTUAL_ENV: `${root}/tools` })).toContain("no-name-in-module");
  write(environment(".venv", "lib/python3.12/site-packages"));
  const [beside, off] = await Promise.all([hunklint("check -E", root), hunklint("check -E --no-venv", root)]);
  expect([beside.includes("no-name-in-module"), off]).toEqual([true, ""]);
  write({ "requirements.txt": "web==1\n" });
  expect(await hunklint("check -E", root)).toMatch(/^hunklint: web 2 is installed .* another version[^\n]*\n$/);
});

test("in a review the environment describes the head, and brings out no backlog", async () => {
  const { root, commit, write } = repository();
  const base = { ".gitignore": ".venv\n", "requirements.txt": "web==2\n", "app.py": "from web import never\n" };
  commit({ ...base, ...environment(".venv", "lib/python3.12/site-packages") });
  write({ "app.py": "from web import never\nfrom web import quote\n" });
  const output = await hunklint("review --base main", root);
  expect([output.includes("has no `quote`"), output.includes("has no `never`")]).toEqual([true, false]);
});

test("the threads of a check fetch what imports lead to, and --persistent=n keeps nothing", async () => {
  const { index, cacheFolder } = await served([
    buildWheel("web==1", { "web.py": "from core import App\n" }, ["core"]),
    buildWheel("core==1", { "core.py": "class App: pass\n" }),
  ]);
  const { root, write } = repository();
  const others = Array.from({ length: 50 }, (_, number) => [`m${number}.py`, ""]);
  write({
    "requirements.txt": "web==1\ncore==1\n",
    "z.py": "import web\nweb.App().run()\n",
    ...Object.fromEntries(others),
  });
  const variables = { HUNKLINT_PACKAGE_INDEX: index.url, XDG_CACHE_HOME: cacheFolder };
  expect(await hunklint("check -E --jobs=2 --persistent=n", root, variables)).toContain("no-member");
  expect(readdirSync(cacheFolder)).toEqual([]);
});

test("packages that are not read for one reason share a line", async () => {
  const { index, cacheFolder } = await served([]);
  const { root, write } = repository();
  write({ "requirements.txt": "web==1\ncore==2\ndb==3\n", "app.py": "import core, db, web\n" });
  expect(await hunklint("check -E", root, { HUNKLINT_PACKAGE_INDEX: index.url, XDG_CACHE_HOME: cacheFolder })).toBe(
    "hunklint: core 2, db 3, web 1: each is not on the index, so their uses were not checked\n",
  );
});
