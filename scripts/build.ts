import { copyFileSync, mkdirSync } from "node:fs";
import { basename, join } from "node:path";
import { assetPath, packageRoot } from "../src/assets.js";
import { writeBuildId } from "./build/build-id.js";
import { writeBundles } from "./build/bundles.js";
import { writeBytecode } from "./build/bytecode.js";
import { NAMES_PACKAGE, writeCharacterNames } from "./build/character-names.js";
import { writeExamples } from "./build/examples.js";
import { writeLicences } from "./build/licences.js";
import { writeRuleIndex } from "./build/rule-index.js";
import { writeStdlibIndex } from "./build/stdlib-index.js";

const PARSER_FILES = [
  "node_modules/web-tree-sitter/web-tree-sitter.wasm",
  "node_modules/tree-sitter-python/tree-sitter-python.wasm",
];

mkdirSync(assetPath(), { recursive: true });
for (const file of PARSER_FILES) copyFileSync(join(packageRoot, file), assetPath(basename(file)));
writeRuleIndex();
await writeCharacterNames();
await writeStdlibIndex();
writeExamples();
writeLicences([...PARSER_FILES, NAMES_PACKAGE, ...(await writeBundles())]);
writeBuildId();
await writeBytecode();
