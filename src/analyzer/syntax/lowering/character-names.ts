import { readFileSync } from "node:fs";
import { assetPath } from "../../../assets.js";

const IDEOGRAPH = /^CJK UNIFIED IDEOGRAPH-([\dA-F]{4,5})$/;
const REPLACEMENT_CHARACTER = 0xfffd;

let points: ReadonlyMap<string, string> | undefined;

function readPoints(): Map<string, string> {
  const lines = readFileSync(assetPath("character-names.txt"), "latin1").split("\n");
  return new Map(lines.map((line) => [line.slice(0, line.indexOf(";")), line.slice(line.indexOf(";") + 1)]));
}

/** For `\N{name}`. An unknown name is no error, since a later Unicode may have it. */
export function characterNamed(written: string): number {
  const name = written.toUpperCase();
  points ??= readPoints();
  const hex = IDEOGRAPH.exec(name)?.[1] ?? points.get(name);
  return hex ? Number.parseInt(hex, 16) : REPLACEMENT_CHARACTER;
}
