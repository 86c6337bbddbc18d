// Builds the package when npm installs or packs it. Plain JavaScript, since the build tools may yet be missing:
// `npm install --global` of a git URL, which is how pre-commit installs a hook, does not fetch them.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

const npm = (...args) =>
  execFileSync(process.execPath, [process.env.npm_execpath, ...args, "--global=false", "--prefix=."], {
    stdio: "inherit",
  });

if (!existsSync("node_modules/tsx")) npm("ci", "--ignore-scripts", "--include=dev", "--no-audit");
npm("run", "build");
