import { compareVersions, type Options, type PythonVersion } from "../../../config/options.js";

/** Whether the project supports a Python from before `version`. */
export function supportsOlderThan(version: PythonVersion, options: Options): boolean {
  return compareVersions(options["py-version"], version) < 0;
}

export function tooNewMessage(feature: string, version: PythonVersion, remedy: string): string {
  return `${feature} needs Python ${version.join(".")}, which is newer than \`py-version\`: ${remedy}`;
}
