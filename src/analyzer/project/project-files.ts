// The files, other than Python sources, that tell how a repository's modules are found.
import { baseNameOf } from "./paths.js";

/** A folder with one of these is the top of a project. */
export const PROJECT_MARKERS: readonly string[] = ["pyproject.toml", "setup.py", "setup.cfg"];

/** Their presence means that the project builds extension modules. */
export const NATIVE_BUILD_FILES: readonly string[] = ["Cargo.toml", "CMakeLists.txt", "meson.build"];

/** They may name a module that only exists after a build. */
export const BUILD_FILES: readonly string[] = [
  ...PROJECT_MARKERS,
  ...NATIVE_BUILD_FILES,
  "Makefile",
  "BUILD",
  "BUILD.bazel",
  "build.py",
  "hatch_build.py",
];

export function declaresDependencies(path: string): boolean {
  return (
    PROJECT_MARKERS.includes(baseNameOf(path)) || /(?:Pipfile|requirements[^/]*(?:\/[^/]+)?\.(?:txt|in))$/.test(path)
  );
}

/** Whether import resolution may read this file, so that a snapshot must be able to supply it. */
export function steersImports(path: string): boolean {
  const name = baseNameOf(path);
  return name === ".gitignore" || BUILD_FILES.includes(name) || declaresDependencies(path);
}
