import { createHmac, randomBytes, randomUUID } from "node:crypto";
import { manifest } from "./credentials.js";
import { type Answer, postWebhook } from "./post-webhook.js";

export interface WebhookEvent {
  readonly name: string;
  readonly payload: { readonly action: string; readonly [field: string]: unknown };
}

export interface Delivery extends Answer {
  /** A whole number above 2^53. */
  readonly id: string;
  readonly guid: string;
  readonly event: WebhookEvent;
  readonly deliveredAt: Date;
}

/** Signs and sends events. Like GitHub, it sends each once, and again only when asked to. */
export class Webhooks {
  readonly secret = randomBytes(16).toString("hex");
  /** In the order that they ended. */
  readonly deliveries: Delivery[] = [];
  /** The loopback port that the App listens on, if it is up. */
  port: () => number | undefined = () => undefined;
  post = postWebhook;

  deliver(event: WebhookEvent): Promise<Delivery> {
    // Every App hears of its installations.
    if (!event.name.startsWith("installation") && !manifest.default_events.includes(event.name)) {
      throw new Error(`app.yml does not subscribe to ${event.name}`);
    }
    return this.redeliver({ guid: randomUUID(), event });
  }

  async redeliver({ guid, event }: Pick<Delivery, "guid" | "event">): Promise<Delivery> {
    const deliveredAt = new Date();
    const answer = await this.#send(guid, event);
    const id = String(2n ** 60n + BigInt(this.deliveries.length));
    const delivery = { id, guid, event, deliveredAt, ...answer };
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

  async #send(guid: string, { name, payload }: WebhookEvent): Promise<Answer> {
    const port = this.port();
    if (port === undefined) return { status: 0, milliseconds: 0 };
    const body = JSON.stringify(payload);
    const headers = {
      "content-type": "application/json",
      "x-github-event": name,
      "x-github-delivery": guid,
      "x-hub-signature-256": `sha256=${createHmac("sha256", this.secret).update(body).digest("hex")}`,
    };
    return this.post({ port, headers, body });
  }
}
