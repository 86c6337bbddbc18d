// Probot has such pages too, but they stay open, take no proxy, and know no `ghe.com`. The addresses are still its own.
import { appendFileSync, chmodSync, existsSync, writeFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { join } from "node:path";
import type { Logger } from "pino";
import { parse } from "yaml";
import { z } from "zod";
import { packageRoot } from "../assets.js";
import { type Answer, listen, type Route, readBody } from "./http.js";
import { importPage, registerPage } from "./registration-pages.js";
import { type Environment, readEnvironment, readSavedText, type Settings, StartupError } from "./settings.js";

const MAX_FORM_BYTES = 100_000;
const CLOSED: Answer = { status: 410, body: "The App is already registered" };

const credentialsSchema = z.object({
  id: z.coerce.number().int().positive(),
  pem: z.string().includes("PRIVATE KEY"),
  webhook_secret: z.string().min(1),
  html_url: z.string().optional(),
});

type Credentials = z.infer<typeof credentialsSchema>;

export interface Registration {
  /** Resolves once the credentials are saved. */
  readonly done: Promise<void>;
  stop(): Promise<void>;
}

/** Serves the pages that register the App from `app.yml`, and saves its credentials in the folder's `.env`, once. */
export async function startRegistration(
  folder: string,
  environment: Environment,
  settings: Settings,
  log: Logger,
): Promise<Registration> {
  // The pages ask for no password, so they must not appear on a server by accident.
  if (environment.NODE_ENV === "production") {
    throw new StartupError(
      "APP_ID and PRIVATE_KEY are not set, and the App is not registered under NODE_ENV=production",
    );
  }
  let finish = () => {};
  const done = new Promise<void>((resolve) => {
    finish = resolve;
  });
  // The file is what counts, since another request or another process may have written it meanwhile.
  const isRegistered = () => readEnvironment(folder, {}).APP_ID !== undefined;
  const whileOpen =
    (route: Route): Route =>
    (request) =>
      isRegistered() ? Promise.resolve(CLOSED) : route(request);
  const save = (credentials: Credentials | undefined, refusal: Answer): Answer => {
    if (!credentials) return refusal;
    if (isRegistered()) return CLOSED;
    const { id, pem, webhook_secret, html_url } = credentials;
    saveVariables(join(folder, ".env"), {
      APP_ID: String(id),
      PRIVATE_KEY: `"${pem}"`,
      WEBHOOK_SECRET: webhook_secret,
    });
    log.info("Registered the App, and saved its credentials in .env");
    finish();
    const body = "The App is registered";
    return html_url
      ? { status: 302, body, headers: { location: `${html_url}/installations/new` } }
      : { status: 200, body };
  };

  const owner = environment.GH_ORG ? `/organizations/${encodeURIComponent(environment.GH_ORG)}` : "";
  const start = whileOpen(async (request) =>
    registerPage(`${settings.webUrl}${owner}/settings/apps/new`, manifestFor(request, folder, settings)),
  );
  const routes = {
    "GET /": start,
    "GET /probot": start,
    "GET /probot/setup": whileOpen(async (request) =>
      save(await redeemCode(request, settings), { status: 400, body: "GitHub did not accept the code: start again" }),
    ),
    "GET /probot/import": whileOpen(async () => importPage()),
    "POST /probot/import": whileOpen(async (request) =>
      save(await readImport(request), { status: 400, body: "Give the App's id, private key and webhook secret" }),
    ),
  };
  const listener = await listen(routes, settings.host, settings.port, log);
  log.info(`Listening on http://${settings.host}:${listener.port}: open it to register the App`);
  return { done, stop: () => listener.close() };
}

function manifestFor({ headers }: IncomingMessage, folder: string, { webhookUrl, webhookPath }: Settings): object {
  const protocol = String(headers["x-forwarded-proto"] ?? "http").split(",")[0];
  const origin = `${protocol}://${headers["x-forwarded-host"] ?? headers.host}`;
  const path = join(existsSync(join(folder, "app.yml")) ? folder : packageRoot, "app.yml");
  return {
    hook_attributes: { url: webhookUrl ?? origin + webhookPath },
    redirect_url: `${origin}/probot/setup`,
    ...parse(readSavedText(path)),
  };
}

async function redeemCode(request: IncomingMessage, settings: Settings): Promise<Credentials | undefined> {
  const code = new URLSearchParams(request.url?.split("?")[1]).get("code");
  if (!code || !/^[\w-]+$/.test(code)) return undefined;
  const response = await settings.fetch(`${settings.baseUrl}/app-manifests/${code}/conversions`, {
    method: "POST",
    headers: { accept: "application/vnd.github+json", "user-agent": "hunklint" },
    signal: AbortSignal.timeout(settings.requestTimeoutMs),
  });
  return credentialsSchema.safeParse(await response.json().catch(() => undefined)).data;
}

async function readImport(request: IncomingMessage): Promise<Credentials | undefined> {
  const body = (await readBody(request, MAX_FORM_BYTES)) ?? "";
  // Any site that the browser has open could post a form here.
  if (![undefined, "same-origin"].includes(request.headers["sec-fetch-site"])) return undefined;
  try {
    const fields = body.startsWith("{") ? JSON.parse(body) : Object.fromEntries(new URLSearchParams(body));
    return credentialsSchema.parse({ id: fields.appId, pem: fields.pem, webhook_secret: fields.webhook_secret });
  } catch {
    return undefined;
  }
}

/** Keeps the file's other lines and comments. */
function saveVariables(path: string, values: Readonly<Record<string, string>>): void {
  appendFileSync(path, "");
  chmodSync(path, 0o600);
  let text = readSavedText(path);
  for (const [name, value] of Object.entries(values)) {
    const line = `${name}=${value.replace(/\r?\n/g, "\\n")}`;
    const old = new RegExp(`^${name}=.*$`, "m");
    text = old.test(text) ? text.replace(old, () => line) : `${text.replace(/(?<=[^\n])$/, "\n")}${line}\n`;
  }
  writeFileSync(path, text);
}
