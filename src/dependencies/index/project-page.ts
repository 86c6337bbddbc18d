// A project's page of the simple repository API: PEP 503 (HTML) and PEP 691 (JSON).
import { unescape as percentDecoded } from "node:querystring";
import { Parser } from "htmlparser2";
import { isTable } from "../../analyzer/config/files/toml.js";
import { normaliseHash } from "../pins/requirement.js";
import { UnreadableError } from "../unreadable.js";

export interface IndexFile {
  readonly filename: string;
  readonly url: URL;
  /** As `sha256:HEX`. */
  readonly hashes: readonly string[];
  readonly requiresPython: string | undefined;
  readonly isYanked: boolean;
  readonly size: number | undefined;
}

export const ACCEPTED_PAGES =
  "application/vnd.pypi.simple.v1+json, application/vnd.pypi.simple.v1+html;q=0.2, text/html;q=0.01";

/** `url` is where the page came from after any redirect, which is what its links are relative to. */
export function parseProjectPage(text: string, contentType: string, url: URL): IndexFile[] {
  return /[/+]json\b/i.test(contentType) ? fromJson(text, url) : fromHtml(text, url);
}

function checkApiVersion(version: unknown): void {
  if (typeof version === "string" && Number.parseInt(version, 10) > 1) {
    throw new UnreadableError("is listed in a newer version of the index's API than 1");
  }
}

function fromJson(text: string, url: URL): IndexFile[] {
  let page: unknown;
  try {
    page = JSON.parse(text);
  } catch {
    // Said below.
  }
  if (isTable(page) && isTable(page.meta)) checkApiVersion(page.meta["api-version"]);
  if (!isTable(page) || !Array.isArray(page.files)) throw new UnreadableError("has a damaged page on the index");
  return page.files.filter(isTable).flatMap((file) => {
    const link = typeof file.url === "string" ? URL.parse(file.url, url.href) : null;
    if (!link || typeof file.filename !== "string") return [];
    const requiresPython = file["requires-python"];
    return {
      filename: file.filename,
      url: link,
      hashes: Object.entries(isTable(file.hashes) ? file.hashes : {}).map((pair) => normaliseHash(pair.join(":"))),
      requiresPython: typeof requiresPython === "string" ? requiresPython : undefined,
      isYanked: Boolean(file.yanked),
      size: typeof file.size === "number" ? file.size : undefined,
    };
  });
}

function fromHtml(text: string, url: URL): IndexFile[] {
  const anchors: Record<string, string | undefined>[] = [];
  let base: URL | null | undefined;
  new Parser({
    onopentag(tag, attributes) {
      if (tag === "a") anchors.push(attributes);
      else if (tag === "base" && attributes.href !== undefined) base ??= URL.parse(attributes.href, url.href);
      else if (tag === "meta" && attributes.name === "pypi:repository-version") checkApiVersion(attributes.content);
    },
  }).end(text);
  return anchors.flatMap((anchor) => {
    const link = anchor.href === undefined ? null : URL.parse(anchor.href, (base ?? url).href);
    if (!link) return [];
    const hash = /^#(\w+=[\da-f]+)/i.exec(link.hash)?.[1];
    return {
      filename: percentDecoded(link.pathname.slice(link.pathname.lastIndexOf("/") + 1)),
      url: link,
      hashes: hash === undefined ? [] : [normaliseHash(hash)],
      requiresPython: anchor["data-requires-python"],
      isYanked: "data-yanked" in anchor,
      size: undefined,
    };
  });
}
