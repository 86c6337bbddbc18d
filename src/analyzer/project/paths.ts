// Snapshot paths: relative, with `/`, and "" for the root folder.

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function baseNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function joinPath(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}

/** `folder` itself, then each folder above it, ending with the root. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [folder];
  for (let current = folder; current !== ""; folders.push(current)) current = folderOf(current);
  return folders;
}

export function isInside(path: string, folder: string): boolean {
  return folder === "" || (path.startsWith(folder) && path[folder.length] === "/");
}

export function relativeTo(folder: string, path: string): string {
  return folder === "" ? path : path.slice(folder.length + 1);
}

export function isPackageInit(path: string): boolean {
  return /(?:^|\/)__init__\.pyi?$/.test(path);
}

/** The path that stands for a module: a package's folder, or a file without its extension. */
export function modulePathOf(path: string): string {
  return isPackageInit(path) && path.includes("/") ? folderOf(path) : path.replace(/\.py[iw]?$/, "");
}
