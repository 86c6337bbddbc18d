import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { Credentials } from "./credentials.js";
import { Faults, type Request, refusal, respond } from "./faults.js";
import { Git, GitError } from "./git.js";
import { APP, GITHUB_LIMITS, type Installation } from "./model.js";
import { loadRouter, type Match } from "./openapi.js";
import { Repository } from "./repository.js";
import { appRoutes } from "./routes/apps.js";
import { checkRoutes } from "./routes/checks.js";
import { contentRoutes } from "./routes/contents.js";
import { pullRoutes } from "./routes/pulls.js";
import { found, Refusal, type Reply, type Routes } from "./routes/route.js";
import { Webhooks } from "./webhooks.js";

const ROUTES: Routes = { ...appRoutes, ...checkRoutes, ...contentRoutes, ...pullRoutes };
const findRoute = loadRouter(Object.keys(ROUTES));

/** A stand-in for GitHub on loopback: real git behind the part of the REST API that the App uses. */
export class StandIn {
  readonly limits = { ...GITHUB_LIMITS };
  readonly credentials = new Credentials();
  readonly webhooks = new Webhooks();
  readonly faults = new Faults();
  readonly installations: Installation[] = [];
  readonly repositories: Repository[] = [];
  readonly requests: Request[] = [];
  /** Requests that broke GitHub's description or its limits. A correct App leaves this empty. */
  readonly violations: string[] = [];
  /** For scratch files. It goes when the stand-in stops. */
  readonly folder = mkdtempSync(join(tmpdir(), "hunklint-"));
  readonly #server = createServer({ keepAliveTimeout: 60_000 }, (request, response) => {
    this.#serve(request, response).catch(() => response.destroy());
  });
  #lastId = 1000;
  #host = "";

  static async start(): Promise<StandIn> {
    const github = new StandIn();
    await once(github.#server.listen(0, "127.0.0.1"), "listening");
    github.#host = `127.0.0.1:${(github.#server.address() as AddressInfo).port}`;
    return github;
  }

  get url(): string {
    return `http://${this.#host}`;
  }

  /** The variables that point an App at this stand-in, and at nothing else. */
  get environment(): Record<string, string> {
    return {
      APP_ID: String(APP.id),
      PRIVATE_KEY: this.credentials.privateKey,
      WEBHOOK_SECRET: this.webhooks.secret,
      GHE_HOST: this.#host,
      GHE_PROTOCOL: "http",
      NO_SMEE_SETUP: "true",
      HOST: "127.0.0.1",
      PORT: "0",
      HUNKLINT_DATA_DIR: join(this.folder, "data"),
    };
  }

  nextId(): number {
    return ++this.#lastId;
  }

  /** Each owner has one installation. Without `git`, the repository is new and empty. */
  async addRepository(owner: string, name: string, git?: Git): Promise<Repository> {
    const known = this.installations.find((installation) => installation.owner === owner);
    const installation: Installation = known ?? { id: this.nextId(), owner, state: "active" };
    if (!known) this.installations.push(installation);
    const id = this.nextId();
    const storage = git ?? (await Git.create(join(this.folder, `${id}.git`)));
    const repository = new Repository(id, name, `${this.url}/${owner}/${name}`, installation, storage);
    this.repositories.push(repository);
    return repository;
  }

  async stop(): Promise<void> {
    const closed = once(this.#server.close(), "close");
    this.#server.closeAllConnections();
    await closed;
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  async #serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(request.url ?? "", this.url);
    const body = await text(request);
    const { authorization } = request.headers;
    const [, repositoryId, sha] = /^\/codeload\/(\d+)\/(\w+)$/.exec(url.pathname) ?? [];
    const match = findRoute(request.method ?? "", url.pathname.replace(/^\/api\/v3/, ""));
    const operationId = sha ? "codeload" : (match?.operationId ?? `${request.method} ${url.pathname}`);
    const installation = this.credentials.installationOf(authorization);
    const record = { operationId, url, installationId: installation?.id, at: performance.now() };
    this.requests.push(record);

    const carryOut = async (): Promise<Reply> => {
      try {
        if (sha) return await this.#archive(Number(repositoryId), sha);
        if (!match) throw new Refusal(404, "The stand-in has no such route", true);
        return await this.#answer(match, url, authorization, body);
      } catch (error) {
        if (error instanceof GitError) return refusal(404, "Not Found");
        const refused = error instanceof Refusal ? error : new Refusal(500, String(error), true);
        if (refused.isViolation) this.violations.push(`${operationId}: ${refused.message}`);
        return refusal(refused.status, refused.message);
      }
    };
    const metered = () => (sha ? undefined : installation?.quota?.meter(carryOut)) ?? carryOut();
    await respond(response, metered, this.faults.take(record));
  }

  async #answer({ operationId, params, check }: Match, url: URL, authorization: string | undefined, body: string) {
    const { needs, answer } = found(ROUTES[operationId]);
    if (needs === "app") this.credentials.checkApp(authorization);
    const installation = needs.includes(":") ? this.credentials.checkInstallation(authorization, needs) : undefined;
    const fault = check(url.searchParams, body ? JSON.parse(body) : undefined);
    if (fault) throw new Refusal(422, `Invalid request: ${fault}`);
    const repository = this.repositories.find(
      (other) =>
        other.installation === installation && installation.owner === params.owner && other.name === params.repo,
    );
    return answer({
      github: this,
      url,
      params,
      json: () => JSON.parse(body),
      get installation() {
        return found(installation);
      },
      get repository() {
        return found(repository);
      },
    });
  }

  /** By `git archive`, as on GitHub, so the commit's own `.gitattributes` apply. */
  async #archive(repositoryId: number, sha: string): Promise<Reply> {
    const { git, installation, name } = found(this.repositories.find(({ id }) => id === repositoryId));
    const prefix = `--prefix=${installation.owner}-${name}-${sha.slice(0, 7)}/`;
    return { body: await git.run(["archive", "--format=tar.gz", "-1", prefix, sha]) };
  }
}
