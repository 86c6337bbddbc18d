import type { ServerResponse } from "node:http";
import type { Reply } from "./routes/route.js";

export interface Fault {
  /** A refusal; or a dropped connection, a body that ends midway, or no answer at all. */
  readonly answer?: Reply | "drop" | "cut" | "hang";
  /** The request is carried out all the same. A cut answer always is. */
  readonly takesEffect?: boolean;
  /** Runs first, to hold the request up or to change something under it. */
  readonly before?: () => unknown;
}

export interface Request {
  readonly operationId: string;
  readonly url: URL;
  readonly installationId: number | undefined;
  /** On the clock of `performance.now()`. */
  readonly at: number;
}

export class Faults {
  /** Asked about every request that no planned fault meets. */
  atRandom: (request: Request) => Fault | undefined = () => undefined;
  injected = 0;
  readonly #planned = new Map<string, (Fault | undefined)[]>();

  /** The operation's next requests meet these, one each. Undefined lets one through. */
  plan(operationId: string, ...faults: (Fault | undefined)[]): void {
    this.#planned.set(operationId, faults);
  }

  take(request: Request): Fault | undefined {
    const fault = this.#planned.get(request.operationId)?.shift() ?? this.atRandom(request);
    if (fault?.answer) this.injected++;
    return fault;
  }
}

export function refusal(status: number, message = "Injected fault", headers: Record<string, string> = {}): Reply {
  return { status, headers, body: { message } };
}

/** GitHub's limit on creating content comes as a failed validation, and names no time. */
export const TOO_QUICK: Reply = {
  status: 422,
  body: { message: "Unprocessable Entity", errors: ["was submitted too quickly"] },
};

/** Carries the request out and answers it, each as far as the fault allows. */
export async function respond(
  response: ServerResponse,
  carryOut: () => Promise<Reply>,
  fault: Fault = {},
): Promise<void> {
  const { answer, takesEffect, before } = fault;
  await before?.();
  if (answer === undefined || answer === "cut") return send(response, await carryOut(), answer === "cut");
  if (takesEffect) await carryOut();
  if (answer === "drop") response.destroy();
  else if (answer !== "hang") send(response, answer, false);
}

function send(response: ServerResponse, { status = 200, headers, body = "" }: Reply, isCut: boolean): void {
  const bytes = Buffer.isBuffer(body) ? body : Buffer.from(JSON.stringify(body));
  const type = Buffer.isBuffer(body) ? "application/octet-stream" : "application/json; charset=utf-8";
  response.writeHead(status, { "content-type": type, "content-length": bytes.length, ...headers });
  if (isCut) response.write(bytes.subarray(0, bytes.length >> 1), () => response.destroy());
  else response.end(bytes);
}
