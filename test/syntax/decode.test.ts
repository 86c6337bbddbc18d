import iconv from "iconv-lite";
import { beforeAll, expect, test } from "vitest";
import { loadParser, parseFile } from "../../src/analyzer/syntax/parse.js";

beforeAll(loadParser);

test.each([
  ["", "utf-8", "é😀", "utf-8"],
  ["\ufeff", "utf-8", "é", "utf-8"],
  ["\ufeff# coding: UTF_8\n", "utf-8", "é", "utf-8"],
  ["# -*- coding: ISO-8859-1 -*-\n", "latin1", "é", "latin-1"],
  ["#!/usr/bin/python\r\n# vim: set fileencoding=cp1252 :\r\n", "cp1252", "€", "cp1252"],
  ["\n# coding=koi8_r\n", "koi8-r", "ж", "koi8-r"],
  ["# coding: sjis\n", "shift_jis", "表", "shift_jis"],
  ["a = 1\n# coding: latin-1\n", "utf-8", "é", "utf-8"],
])("decodes a file that starts with %j", (head, codec, value, encoding) => {
  const parsed = parseFile(iconv.encode(`${head}a = "${value}"\n`, codec));
  expect(parsed.encoding).toBe(encoding);
  expect(parsed.tree.body.at(-1).value.value).toBe(value);
});

test.each([
  ['a = 1\nb = "é"\n', "latin1", 2, "not UTF-8"],
  ['# coding: ascii\n\nb = "é"\n', "utf-8", 3, "not valid `ascii`"],
  ["# coding: klingon\n", "utf-8", 1, "unknown encoding"],
  ["# coding: base64\n", "utf-8", 1, "unknown encoding"],
  ["\ufeff# coding: latin-1\n", "utf-8", 1, "byte-order mark"],
  ["\ufeffa = 1\n", "utf-16le", 1, "UTF-16LE"],
  ["\ufeffa = 1\n", "utf-32le", 1, "UTF-32LE"],
  ["a = 1\n", "utf-16be", 1, "UTF-16BE"],
])("refuses %j in %s", (text, codec, line, words) => {
  expect(parseFile(iconv.encode(text, codec)).problem).toMatchObject({ line, message: expect.stringContaining(words) });
});
