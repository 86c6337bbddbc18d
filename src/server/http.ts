import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { Logger } from "pino";
import { StartupError } from "./settings.js";

export interface Answer {
  readonly status: number;
  readonly body: string;
  readonly headers?: Readonly<Record<string, string>>;
}

export type Route = (request: IncomingMessage) => Promise<Answer>;

/** By method and path, as in `GET /healthz`. */
export type Routes = Readonly<Record<string, Route>>;

export interface Listener {
  readonly port: number;
  /** Lets the requests that are under way finish. */
  close(): Promise<void>;
}

/** GitHub itself gives up after 10 s, and GitHub Enterprise Server after 30. */
const REQUEST_TIMEOUT_MS = 30_000;
/** Longer than a load balancer keeps a connection, so that it never reuses one that we are closing. */
const KEEP_ALIVE_MS = 65_000;
const CLOSE_TIMEOUT_MS = 5_000;

export async function listen(routes: Routes, host: string, port: number, log: Logger): Promise<Listener> {
  const notFound: Route = async () => ({ status: 404, body: "Not found" });
  const options = { requestTimeout: REQUEST_TIMEOUT_MS, keepAliveTimeout: KEEP_ALIVE_MS };
  const server = createServer(options, async (request, response) => {
    const method = request.method === "HEAD" ? "GET" : request.method;
    const route = routes[`${method} ${request.url?.replace(/(?<=.)\/?(\?.*)?$/, "")}`] ?? notFound;
    const answer = await route(request).catch((err): Answer => {
      log.error({ err }, "A request failed");
      return { status: 500, body: "Internal error" };
    });
    const { status, body, headers } = answer;
    if (!server.listening) response.setHeader("connection", "close");
    response
      .writeHead(status, { "content-type": "text/plain; charset=utf-8", ...headers })
      .end(body.endsWith("\n") ? body : `${body}\n`);
  });
  await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
    throw new StartupError(
      `Cannot listen on ${host}:${port}: ${error.code === "EADDRINUSE" ? "the port is in use" : error.code}`,
    );
  });
  const address = server.address();
  return {
    port: typeof address === "object" && address ? address.port : port,
    async close() {
      const timer = setTimeout(() => server.closeAllConnections(), CLOSE_TIMEOUT_MS);
      await new Promise((resolve) => server.close(resolve));
      clearTimeout(timer);
    },
  };
}

/** Undefined past the limit. The rest is read and dropped, since a client that is still sending cannot be answered. */
export async function readBody(request: IncomingMessage, maxBytes: number): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request) {
    length += chunk.length;
    if (length <= maxBytes) chunks.push(chunk);
  }
  return length > maxBytes ? undefined : Buffer.concat(chunks).toString();
}
