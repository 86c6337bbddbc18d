// A package index on loopback, and wheels to put on it.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { zipSync } from "fflate";
import { normaliseName } from "../../src/dependencies/pins/requirement.js";

export interface Wheel {
  readonly filename: string;
  readonly bytes: Buffer;
  readonly sha256: string;
}

export function wheelOf(filename: string, bytes: Buffer): Wheel {
  return { filename, bytes, sha256: createHash("sha256").update(bytes).digest("hex") };
}

/** `pin` is `name==version`. */
export function buildWheel(
  pin: string,
  files: Readonly<Record<string, string | Uint8Array>>,
  requires: readonly string[] = [],
): Wheel {
  const [name = "", version] = pin.split("==");
  const stem = `${name.replaceAll("-", "_")}-${version}`;
  const headers = [`Name: ${name}`, `Version: ${version}`, ...requires.map((other) => `Requires-Dist: ${other}`)];
  const entries = Object.entries({ ...files, [`${stem}.dist-info/METADATA`]: `${headers.join("\n")}\n` });
  const zip = zipSync(Object.fromEntries(entries.map(([path, content]) => [path, Buffer.from(content)])), {
    mtime: "2020-01-01",
  });
  return wheelOf(`${stem}-py3-none-any.whl`, Buffer.from(zip));
}

export function wheelsIn(folder: string): Wheel[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith(".whl"))
    .map((name) => wheelOf(name, readFileSync(join(folder, name))));
}

export interface IndexOptions {
  readonly form?: "json" | "html";
  readonly servesRanges?: boolean;
  /** Answers true if it has dealt with the request. */
  readonly intercept?: (request: IncomingMessage, response: ServerResponse) => unknown;
}

export interface PackageIndex {
  readonly url: string;
  readonly port: number;
  readonly requests: IncomingMessage[];
  stop(): Promise<void>;
}

export async function startPackageIndex(wheels: readonly Wheel[], options: IndexOptions = {}): Promise<PackageIndex> {
  const requests: IncomingMessage[] = [];
  const server = createServer((request, response) => {
    requests.push(request);
    if (options.intercept?.(request, response)) return;
    const [, area, name] = decodeURIComponent(request.url ?? "").split("/");
    const listed = wheels.filter(({ filename }) => normaliseName(filename.split("-")[0] ?? "") === name);
    const file = wheels.find(({ filename }) => filename === name);
    if (area === "simple" && listed.length > 0) sendPage(response, listed, options.form ?? "json");
    else if (area === "files" && file) sendFile(response, file, options.servesRanges ? request.headers.range : "");
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${port}/simple/`,
    port,
    requests,
    async stop() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

function sendPage(response: ServerResponse, wheels: readonly Wheel[], form: "json" | "html"): void {
  const files = wheels.map(({ filename, sha256 }) => ({
    filename,
    url: `../../files/${filename}`,
    hashes: { sha256 },
  }));
  if (form === "json") {
    const page = { meta: { "api-version": "1.0" }, files };
    response.writeHead(200, { "content-type": "application/vnd.pypi.simple.v1+json" }).end(JSON.stringify(page));
  } else {
    const links = files.map(({ filename, url, hashes }) => `<a href="${url}#sha256=${hashes.sha256}">${filename}</a>`);
    response.writeHead(200, { "content-type": "text/html" }).end(`<!DOCTYPE html><body>${links.join("<br>")}</body>`);
  }
}

function sendFile(response: ServerResponse, { bytes }: Wheel, range = ""): void {
  const tail = /^bytes=-(\d+)$/.exec(range)?.[1];
  const start = tail === undefined ? 0 : Math.max(0, bytes.length - Number(tail));
  response.writeHead(tail === undefined ? 200 : 206, {
    "content-length": bytes.length - start,
    ...(tail !== undefined && { "content-range": `bytes ${start}-${bytes.length - 1}/${bytes.length}` }),
  });
  response.end(bytes.subarray(start));
}
