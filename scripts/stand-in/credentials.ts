import { generateKeyPairSync, randomBytes, verify } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { packageRoot } from "../../src/assets.js";
import { APP, type Installation } from "./model.js";
import { Refusal } from "./routes/route.js";

/** The App gets what app.yml asks for and no more, so the tests prove that it is enough. */
export const manifest: { default_permissions: Record<string, string>; default_events: string[] } = parse(
  readFileSync(join(packageRoot, "app.yml"), "utf8"),
);

const keys = generateKeyPairSync("rsa", { modulusLength: 2048 });

export class Credentials {
  readonly privateKey = keys.privateKey.export({ type: "pkcs1", format: "pem" }).toString();
  readonly #tokens = new Map<string, Installation>();

  checkApp(authorization = ""): void {
    const [header, claims = "", signature = ""] = authorization.replace(/^bearer /i, "").split(".");
    if (verify("sha256", Buffer.from(`${header}.${claims}`), keys.publicKey, Buffer.from(signature, "base64url"))) {
      const { iss, exp } = JSON.parse(Buffer.from(claims, "base64url").toString());
      if (Number(iss) === APP.id && exp * 1000 > Date.now()) return;
    }
    throw new Refusal(401, "A JSON web token could not be decoded");
  }

  issueToken(installation: Installation): { token: string; expires_at: string } {
    const token = `ghs_${APP.id}_${randomBytes(120).toString("base64url")}`;
    this.#tokens.set(token, installation);
    return { token, expires_at: new Date(Date.now() + 3_600_000).toISOString() };
  }

  /** Before the time that they were issued for, so a client finds out only by using one. */
  expireTokens(): void {
    this.#tokens.clear();
  }

  installationOf(authorization = ""): Installation | undefined {
    return this.#tokens.get(authorization.replace(/^(token|bearer) /i, ""));
  }

  checkInstallation(authorization: string | undefined, needs: string): Installation {
    const installation = this.installationOf(authorization);
    if (installation?.state !== "active") throw new Refusal(401, "Bad credentials");
    const [permission = "", level] = needs.split(":");
    if (![level, "write"].includes(manifest.default_permissions[permission] ?? "")) {
      throw new Refusal(403, "Resource not accessible by integration", true);
    }
    return installation;
  }
}
