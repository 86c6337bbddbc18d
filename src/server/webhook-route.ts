import type { IncomingMessage } from "node:http";
import type { Logger } from "pino";
import type { Probot } from "probot";
import { type Answer, type Route, readBody } from "./http.js";
import type { Metrics } from "./metrics.js";

const MAX_BODY_BYTES = 25 * 2 ** 20;

/**
 * In place of Probot's own middleware, which buffers a body of any size, answers 202 after nine seconds whether or
 * not the job is stored, and puts the text of errors in its answer.
 */
export function webhookRoute(probot: Probot, metrics: Pick<Metrics, "onWebhook">, log: Logger): Route {
  const receive = async (request: IncomingMessage): Promise<Answer> => {
    const { "x-github-delivery": id, "x-github-event": name, "x-hub-signature-256": signature } = request.headers;
    if (typeof id !== "string" || typeof name !== "string" || typeof signature !== "string" || id.length > 100) {
      return { status: 400, body: "This is not a signed delivery from GitHub" };
    }
    const payload = await readBody(request, MAX_BODY_BYTES);
    if (payload === undefined) return { status: 413, body: "The body is larger than 25 MB" };
    try {
      await probot.webhooks.verifyAndReceive({ id, name, signature, payload });
      return { status: 200, body: "ok" };
    } catch (error) {
      if (!payload || !(await probot.webhooks.verify(payload, signature).catch(() => false))) {
        log.warn({ delivery: id }, "Refused a delivery whose signature does not match WEBHOOK_SECRET");
        return { status: 400, body: "The signature does not match" };
      }
      const err = error instanceof AggregateError ? error.errors[0] : error;
      if (err instanceof Error && "status" in err && err.status === 400) {
        log.warn(
          { delivery: id },
          "Refused a delivery that is not JSON: set the webhook's content type to application/json",
        );
        return { status: 400, body: "The body is not JSON" };
      }
      log.error({ delivery: id, err }, "Could not store a delivery");
      return { status: 503, body: "The delivery was not stored" };
    }
  };

  return async (request) => {
    const startedAt = performance.now();
    const answer = await receive(request);
    metrics.onWebhook(answer.status, (performance.now() - startedAt) / 1000);
    return answer;
  };
}
