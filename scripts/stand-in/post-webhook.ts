import { request } from "node:http";

export interface Post {
  readonly port: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

export interface Answer {
  /** 0 when no answer came. */
  readonly status: number;
  readonly milliseconds: number;
}

const TIMEOUT_MS = 10_000;

/** On a new connection to loopback, which is part of the time. */
export function postWebhook({ port, headers, body }: Post): Promise<Answer> {
  const startedAt = performance.now();
  const options = { host: "127.0.0.1", port, path: "/api/github/webhooks", method: "POST", headers, agent: false };
  return new Promise((resolve) => {
    const end = (status = 0) => resolve({ status, milliseconds: performance.now() - startedAt });
    request({ ...options, signal: AbortSignal.timeout(TIMEOUT_MS) }, (response) => {
      end(response.statusCode);
      response.on("error", () => {}).resume();
    })
      .on("error", () => end())
      .end(body);
  });
}
