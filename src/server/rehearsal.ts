import { randomUUID } from "node:crypto";
import type { Logger } from "pino";
import type { Probot } from "probot";
import { listen } from "./http.js";
import { webhookRoute } from "./webhook-route.js";

const LONGEST_WAIT_MS = 2_000;

/**
 * Sends itself one delivery, on a port of its own. Node loads and compiles its HTTP client and server on first use,
 * which would hold up the first webhooks after a restart by a tenth of a second.
 */
export async function rehearseDelivery(probot: Probot, log: Logger): Promise<void> {
  try {
    const listener = await listen({ "POST /": webhookRoute(probot, { onWebhook() {} }, log) }, "127.0.0.1", 0, log);
    const body = "{}";
    const headers = {
      "x-github-delivery": randomUUID(),
      "x-github-event": "ping",
      "x-hub-signature-256": await probot.webhooks.sign(body),
      connection: "close",
    };
    await fetch(`http://127.0.0.1:${listener.port}/`, {
      method: "POST",
      headers,
      body,
      signal: AbortSignal.timeout(LONGEST_WAIT_MS),
    })
      .then((response) => response.text())
      .finally(() => listener.close());
  } catch (err) {
    log.debug({ err }, "Could not rehearse a delivery");
  }
}
