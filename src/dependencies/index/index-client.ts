// Requests to the package index, and to wherever it says that its files are.
import { NOT_ON_INDEX, overLimit, UnreadableError } from "../unreadable.js";
import type { IndexAddress } from "./index-address.js";
import { ACCEPTED_PAGES, type IndexFile, parseProjectPage } from "./project-page.js";

const MAX_REDIRECTS = 5;
const MAX_PAGE_BYTES = 50 * 2 ** 20;
const ATTEMPTS = 2;

export interface Download {
  readonly bytes: Buffer;
  /** The size of the whole file, of which `bytes` is the end. */
  readonly size: number;
}

/** Worth one more try. */
class PassingError extends UnreadableError {}

/** Every method throws an `UnreadableError`, and nothing else. */
export class IndexClient {
  constructor(
    private readonly address: IndexAddress,
    private readonly send: typeof fetch,
    private readonly signal: AbortSignal,
  ) {}

  /** `name` is normalised, so that it cannot lead anywhere else. */
  filesOf(name: string): Promise<IndexFile[]> {
    return this.#retried(async () => {
      const { response, url } = await this.#get(new URL(`${name}/`, this.address.url), { accept: ACCEPTED_PAGES });
      const page = await bodyOf(response, MAX_PAGE_BYTES);
      if (!page) throw new UnreadableError("has a page on the index that is too large");
      return parseProjectPage(page.toString(), response.headers.get("content-type") ?? "", url);
    });
  }

  /** With `tail`, only that many of the last bytes, if the server can do that. */
  download(file: IndexFile, limit: number, tail?: number): Promise<Download> {
    return this.#retried(async () => {
      const range = tail !== undefined && { range: `bytes=-${tail}` };
      const { response } = await this.#get(file.url, { "accept-encoding": "identity", ...range });
      const bytes = await bodyOf(response, limit);
      if (!bytes) throw overLimit(limit, "bytes");
      const whole = response.status === 206 ? /\/(\d+)$/.exec(response.headers.get("content-range") ?? "") : null;
      return { bytes, size: whole ? Number(whole[1]) : bytes.length };
    });
  }

  /** Redirects are followed here, so that each hop decides anew whether it gets the credentials. */
  async #get(first: URL, headers: Readonly<Record<string, string>>): Promise<{ response: Response; url: URL }> {
    const { authorization } = this.address;
    let url: URL | null = first;
    for (let hops = 0; hops <= MAX_REDIRECTS && url && /^https?:$/.test(url.protocol); hops++) {
      const isOwn = authorization !== undefined && url.origin === new URL(this.address.url).origin;
      const response: Response = await this.send(url.origin + url.pathname + url.search, {
        headers: { ...headers, "user-agent": "hunklint", ...(isOwn && { authorization }) },
        redirect: "manual",
        signal: this.signal,
      });
      if (response.ok) return { response, url };
      await response.body?.cancel();
      const location = response.status < 400 ? response.headers.get("location") : null;
      if (location === null) throw refusal(response.status);
      url = URL.parse(location, url.href);
    }
    throw new UnreadableError("has a link on the index that leads nowhere");
  }

  async #retried<Result>(request: () => Promise<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await request();
      } catch (error) {
        if (this.signal.aborted) throw new UnreadableError("did not come from the index in time");
        const failure =
          error instanceof UnreadableError ? error : new PassingError("could not be fetched: the connection failed");
        if (attempt === ATTEMPTS || !(failure instanceof PassingError)) throw failure;
      }
    }
  }
}

function refusal(status: number): UnreadableError {
  if (status === 404 || status === 410) return new UnreadableError(NOT_ON_INDEX);
  const reason = `could not be fetched: the index answered ${status}`;
  return status >= 500 ? new PassingError(reason) : new UnreadableError(reason);
}

/** Undefined past the limit. */
async function bodyOf({ body, headers }: Response, limit: number): Promise<Buffer | undefined> {
  if (Number(headers.get("content-length")) > limit) {
    await body?.cancel();
    return undefined;
  }
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of body ?? []) {
    length += chunk.length;
    if (length > limit) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
