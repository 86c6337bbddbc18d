import { baseNameOf, folderOf, foldersUpFrom, joinPath, relativeTo } from "../../../project/paths.js";
import type { ImportFrom } from "../../../syntax/ast.js";
import type { ProjectContext } from "../../define-rule.js";
import { topPackageOf } from "./statements.js";

type Context = Pick<ProjectContext<never>, "project" | "module" | "source">;

/** Whether a relative import climbs to a folder that is surely no package. */
export function leavesTopPackage(node: ImportFrom, context: Context): boolean {
  if (node.level === 0) return false;
  const { project, module } = context;
  const folders = foldersUpFrom(folderOf(module.path));
  const folder = folders[node.level - 1];
  if (folder !== undefined && project.hasFile(joinPath(folder, "__init__.py"))) return false;
  const { repository, roots } = project;
  // A repository that is itself a package is checked out inside another, which we cannot see.
  if (folder === undefined) return !repository.isPackage("");
  if (repository.isPackage(folder)) return false;

  const root = roots
    .searchPath(module.path)
    .find((candidate) => candidate.folder === folder && candidate.kind !== "folder");
  if (root?.kind === "declared") return true;
  const top = baseNameOf(folder) === "src" ? folderOf(folder) : folder;
  if (!root || !roots.isProjectTop(top)) return false;

  const base = project.resolveImport(module, "", node.level);
  const names = node.module === "" ? node.names.map(({ name }) => name) : [topPackageOf(node.module)];
  const { files } = repository;
  const isThere = (name: string) =>
    project.sourceSubmodule(base, name) !== undefined ||
    files.someBelow(joinPath(folder, name)) ||
    files.startingWith(joinPath(folder, `${name}.`)).length > 0 ||
    (node.level === 1 && node.module !== "" && project.resolveImport(module, name, 1).kind !== "missing");
  // Some hosts load a project's whole folder as a package, so a module that is there proves nothing by itself.
  return !names.every(isThere) || isOnSearchPath(folder, top, node.level, context);
}

function isOnSearchPath(folder: string, top: string, level: number, { project, module, source }: Context): boolean {
  if (level === 1) return /^if __name__ == ["']__main__["']/m.test(source.text) && folder === "";
  const [own = ""] = relativeTo(folder, module.path).split("/");
  if (!project.repository.isPackage(joinPath(folder, own))) return false;
  const importsItselfAbsolutely = module.file.tree.body.some(
    (node) => node.kind === "ImportFrom" && node.level === 0 && topPackageOf(node.module) === own,
  );
  const isDistributed =
    project.repository.files.hasFile(joinPath(top, "setup.py")) ||
    project.repository.text(joinPath(top, "pyproject.toml")).includes("[build-system]");
  return importsItselfAbsolutely || (isDistributed && folder === top);
}
