/** A request failed. The message holds no token and nothing from a request's body, so it may be logged and shown. */
export class GitHubError extends Error {
  override readonly name = "GitHubError";

  /** @param status Undefined when no whole answer arrived. */
  constructor(
    message: string,
    readonly status?: number,
  ) {
    super(message);
  }

  /** Trying again may help, and a write may have taken effect all the same. */
  get isTransient(): boolean {
    return this.status === undefined || this.status >= 500 || this.status === 401 || this.status === 408;
  }
}

/** GitHub gave no token, so nothing at all could be read or posted. */
export class TokenError extends GitHubError {}

export class RateLimitError extends Error {
  override readonly name = "RateLimitError";

  constructor(
    readonly until: number,
    reason = "GitHub asks for no requests",
  ) {
    super(`${reason} until ${new Date(until).toISOString()}`);
  }
}

/** Only the job that meets this one waits. */
export class QuotaReserveError extends RateLimitError {
  constructor(until: number) {
    super(until, "What is left of the hourly quota is kept for verdicts");
  }
}

export class InstallationGoneError extends Error {
  override readonly name = "InstallationGoneError";

  constructor() {
    super("The App was uninstalled or suspended");
  }
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof GitHubError && error.status !== undefined && statuses.includes(error.status);
}

export function isTransient(error: unknown): boolean {
  return error instanceof GitHubError && error.isTransient;
}

/** For `catch`, where these statuses mean that there is no such thing. */
export function undefinedOn(...statuses: number[]): (error: unknown) => undefined {
  return (error) => {
    if (hasStatus(error, ...statuses)) return undefined;
    throw error;
  };
}
