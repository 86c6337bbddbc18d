import { createHmac, randomBytes, randomUUID } from "node:crypto";
import { request } from "node:http";
import { manifest } from "./credentials.js";

export interface WebhookEvent {
  readonly name: string;
  readonly payload: { readonly action: string; readonly [field: string]: unknown };
}

export interface Delivery {
  /** A whole number above 2^53. */
  readonly id: string;
  readonly guid: string;
  readonly event: WebhookEvent;
  readonly deliveredAt: Date;
  /** 0 when no answer came. */
  readonly status: number;
  readonly milliseconds: number;
}

const TIMEOUT_MS = 10_000;

/** Signs and sends events. Like GitHub, it sends each once, and again only when asked to. */
export class Webhooks {
  readonly secret = randomBytes(16).toString("hex");
  /** In the order that they ended. */
  readonly deliveries: Delivery[] = [];
  /** The loopback port that the App listens on, if it is up. */
  port: () => number | undefined = () => undefined;

  deliver(event: WebhookEvent): Promise<Delivery> {
    // Every App hears of its installations.
    if (!event.name.startsWith("installation") && !manifest.default_events.includes(event.name)) {
      throw new Error(`app.yml does not subscribe to ${event.name}`);
    }
    return this.redeliver({ guid: randomUUID(), event });
  }

  async redeliver({ guid, event }: Pick<Delivery, "guid" | "event">): Promise<Delivery> {
    const deliveredAt = new Date();
    const startedAt = performance.now();
    const status = await this.#post(guid, event);
    const id = String(2n ** 60n + BigInt(this.deliveries.length));
    const delivery = { id, guid, event, deliveredAt, status, milliseconds: performance.now() - startedAt };
    this.deliveries.push(delivery);
    return delivery;
  }

  /** As the deliveries API has them, the newest first. */
  listing(): object[] {
    return this.deliveries
      .toSorted((a, b) => Number(b.deliveredAt) - Number(a.deliveredAt))
      .map(({ id, guid, event, deliveredAt, status }) => ({
        id,
        guid,
        event: event.name,
        action: event.payload.action,
        delivered_at: deliveredAt,
        status_code: status,
      }));
  }

  #post(guid: string, { name, payload }: WebhookEvent): Promise<number> {
    const port = this.port();
    if (port === undefined) return Promise.resolve(0);
    const body = JSON.stringify(payload);
    const headers = {
      "content-type": "application/json",
      "x-github-event": name,
      "x-github-delivery": guid,
      "x-hub-signature-256": `sha256=${createHmac("sha256", this.secret).update(body).digest("hex")}`,
    };
    const options = { host: "127.0.0.1", port, path: "/api/github/webhooks", method: "POST", headers, agent: false };
    return new Promise((resolve) => {
      request({ ...options, signal: AbortSignal.timeout(TIMEOUT_MS) }, (response) => {
        resolve(response.on("error", () => {}).resume().statusCode ?? 0);
      })
        .on("error", () => resolve(0))
        .end(body);
    });
  }
}
