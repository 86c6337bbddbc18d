import { setMaxListeners } from "node:events";
import { Octokit } from "@octokit/rest";
import { LRUCache } from "lru-cache";
import pLimit, { type LimitFunction } from "p-limit";
import type { ProbotOctokit } from "probot";
import type { Repository } from "../identifiers.js";
import { GitHubError, hasStatus, InstallationGoneError, TokenError } from "./errors.js";
import { guardRequests, type RequestSettings } from "./guard-requests.js";
import { HourlyQuota } from "./hourly-quota.js";
import { RateLimit } from "./rate-limit.js";
import type { RequestBudget } from "./request-budget.js";

/** GitHub allows 100 at once, which leaves room for ten processes. */
const CONCURRENT_REQUESTS = 10;
const TOKEN_MARGIN_MS = 5 * 60_000;

export interface GitHubSettings extends RequestSettings {
  readonly appId: number;
  readonly baseUrl: string;
}

/** The terms on which one job uses an installation. */
export interface Access {
  readonly signal: AbortSignal;
  /** Its work can wait. It leaves a reserve of the quota alone, and a refusal that it meets holds up no verdict. */
  readonly isBackground?: boolean;
  readonly budget?: RequestBudget | undefined;
}

/** One job's access to one repository. */
export interface RepositoryClient extends Access {
  readonly octokit: Octokit;
  readonly repository: Repository;
  /** The parameters that name the repository in a request. */
  readonly repo: { readonly owner: string; readonly repo: string };
  readonly settings: GitHubSettings;
  readonly quota: HourlyQuota;
}

interface Token {
  readonly value: string;
  readonly renewAt: number;
}

/** What the jobs of one installation share. */
class Installation {
  readonly rateLimit = new RateLimit();
  readonly quota = new HourlyQuota();
  readonly limit: LimitFunction = pLimit(CONCURRENT_REQUESTS);
  readonly #oneAtATime = pLimit(1);
  #token: Token | undefined;

  constructor(
    private readonly createToken: () => Promise<Token>,
    readonly backgroundLimit: RateLimit,
  ) {}

  get(): Promise<string> {
    return this.#oneAtATime(async () => {
      if (!this.#token || Date.now() > this.#token.renewAt) this.#token = await this.createToken();
      return this.#token.value;
    });
  }

  discard(token: string): void {
    if (this.#token?.value === token) this.#token = undefined;
  }
}

/** The way to GitHub's API: as the App itself, or as one of its installations. */
export class GitHubApp {
  readonly #installations = new LRUCache<number, Installation>({
    max: 10_000,
    memoMethod: (id) => new Installation(() => this.#createToken(id), new RateLimit(60 * this.settings.retryDelayMs)),
  });
  readonly #closing = new AbortController();
  #slug: string | undefined;

  /** @param octokit Probot's client, which signs requests with the App's key. */
  constructor(
    readonly octokit: ProbotOctokit,
    readonly settings: GitHubSettings,
  ) {
    const { signal } = this.#closing;
    setMaxListeners(0, signal);
    const newGuard = () => ({ ...settings, rateLimit: new RateLimit(), limit: pLimit(CONCURRENT_REQUESTS), signal });
    // Every verdict needs a token, so those neither queue nor pause with the reading of the delivery log.
    const [forTokens, forUpkeep] = [newGuard(), newGuard()];
    guardRequests(octokit, (route) => (route.endsWith("/access_tokens") ? forTokens : forUpkeep));
  }

  asInstallation(installationId: number, { signal, isBackground, budget }: Access): Octokit {
    const installation = this.#installations.memo(installationId);
    const quiet = () => {};
    const octokit = new Octokit({
      baseUrl: this.settings.baseUrl,
      userAgent: "hunklint",
      log: { debug: quiet, info: quiet, warn: quiet, error: quiet },
    });
    const { limit, quota } = installation;
    const admit = () => {
      if (isBackground) {
        installation.rateLimit.throwIfPaused();
        quota.requireSpare(1);
      }
      budget?.spend();
    };
    const rateLimit = isBackground ? installation.backgroundLimit : installation.rateLimit;
    const guard = { ...this.settings, rateLimit, limit, quota, admit, signal, tokens: installation };
    setMaxListeners(0, signal);
    guardRequests(octokit, () => guard);
    return octokit;
  }

  inRepository(
    installationId: number,
    repository: Repository,
    { signal, isBackground, budget }: Access,
  ): RepositoryClient {
    const access = { signal, isBackground, budget };
    const octokit = this.asInstallation(installationId, access);
    const repo = { owner: repository.owner, repo: repository.name };
    const { quota } = this.#installations.memo(installationId);
    return { ...access, octokit, repository, repo, settings: this.settings, quota };
  }

  async installationIds(): Promise<number[]> {
    const installations = await this.octokit.paginate(this.octokit.rest.apps.listInstallations, { per_page: 100 });
    return installations.filter(({ suspended_at }) => !suspended_at).map(({ id }) => Number(id));
  }

  /** The App comments under this name. */
  async slug(): Promise<string | undefined> {
    this.#slug ??= (await this.octokit.rest.apps.getAuthenticated()).data?.slug;
    return this.#slug;
  }

  forget(installationId: number): void {
    this.#installations.delete(installationId);
  }

  close(): void {
    this.#closing.abort();
  }

  async #createToken(installation_id: number): Promise<Token> {
    try {
      const { data } = await this.octokit.rest.apps.createInstallationAccessToken({ installation_id });
      return { value: data.token, renewAt: Date.parse(data.expires_at) - TOKEN_MARGIN_MS };
    } catch (error) {
      // Any other 403, such as from an IP allow list, may pass, and must not cost the job.
      const isSuspended = hasStatus(error, 403) && /suspended/i.test(String(error));
      if (isSuspended || hasStatus(error, 404)) throw new InstallationGoneError();
      throw error instanceof GitHubError ? new TokenError(error.message, error.status) : error;
    }
  }
}
