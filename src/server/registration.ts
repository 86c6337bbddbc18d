import { appendFileSync, chmodSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Logger } from "pino";
import { run } from "probot";
import { packageRoot } from "../assets.js";
import { type Environment, readSavedText, type Settings, StartupError } from "./settings.js";

/** Serves Probot's pages that register the App from `app.yml`, and saves its credentials in the folder's `.env`. */
export async function startRegistration(folder: string, environment: Environment, settings: Settings, log: Logger) {
  // The pages ask for no password, so they must not appear on a server by accident.
  if (environment.NODE_ENV === "production") {
    throw new StartupError(
      "APP_ID and PRIVATE_KEY are not set, and the App is not registered under NODE_ENV=production",
    );
  }
  // Probot reads `app.yml` and `package.json` from the current folder.
  if (!existsSync(join(folder, "app.yml"))) process.chdir(packageRoot);
  // Unasked, it would download a client for a public relay and send the webhooks through that.
  process.env.NO_SMEE_SETUP = "true";
  const server = await run(() => {}, {
    env: { HOST: settings.host, PORT: String(settings.port) },
    log,
    updateEnv: (values) => {
      saveVariables(join(folder, ".env"), values);
      return values;
    },
  }).catch((error: Error) => {
    throw new StartupError(error.message);
  });

  // The pages read these from the process, where Probot has just put `.env` over the real variables.
  const { GHE_HOST, GHE_PROTOCOL, GH_ORG } = environment;
  for (const [name, value] of Object.entries({
    GHE_HOST,
    GHE_PROTOCOL,
    GH_ORG,
    WEBHOOK_PROXY_URL: settings.webhookUrl,
  })) {
    if (value === undefined) delete process.env[name];
    else process.env[name] = value;
  }
  return { stop: () => server.stop() };
}

/** Keeps the file's other lines and comments, which Probot's own writer drops. */
function saveVariables(path: string, values: Readonly<Record<string, string | undefined>>): void {
  appendFileSync(path, "");
  chmodSync(path, 0o600);
  let text = readSavedText(path);
  for (const name of ["APP_ID", "PRIVATE_KEY", "WEBHOOK_SECRET"]) {
    const line = `${name}=${String(values[name] ?? "").replace(/\r?\n/g, "\\n")}`;
    const old = new RegExp(`^${name}=.*$`, "m");
    text = old.test(text) ? text.replace(old, () => line) : `${text.replace(/(?<=[^\n])$/, "\n")}${line}\n`;
  }
  writeFileSync(path, text);
}
