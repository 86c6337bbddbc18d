import type { Installation, RepositoryState } from "../model.js";
import type { StandIn } from "../stand-in.js";

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    /** The request broke a rule that a client can know, which makes it a fault of the client. */
    readonly isViolation = status === 422,
  ) {
    super(message);
  }
}

export interface Reply {
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string>>;
  /** Sent as JSON, unless it is a Buffer. */
  readonly body?: unknown;
}

export interface Call {
  readonly github: StandIn;
  readonly url: URL;
  readonly params: Readonly<Record<string, string>>;
  /** The body, which has passed GitHub's schema. */
  json<Body>(): Body;
  /** These throw the refusal that GitHub gives when the token does not reach that far. */
  readonly installation: Installation;
  readonly repository: RepositoryState;
}

export interface Route {
  /** `app` takes the App's own JWT. The others name a permission of app.yml and its level. */
  readonly needs: "nothing" | "app" | `${string}:${"read" | "write"}`;
  readonly answer: (call: Call) => Reply | Promise<Reply>;
}

/** By the operation's id in GitHub's description. */
export type Routes = Readonly<Record<string, Route>>;

export function found<Item>(item: Item | undefined): Item {
  if (item === undefined) throw new Refusal(404, "Not Found");
  return item;
}

/** One page, with the link to the next. `wrapper` is the key under which some lists stand. */
export function page(url: URL, items: readonly unknown[], wrapper?: string, cursor = "page"): Reply {
  const size = Math.min(Number(url.searchParams.get("per_page") ?? 30), 100);
  const number = Number(url.searchParams.get(cursor) ?? 1);
  const shown = items.slice((number - 1) * size, number * size);
  const next = new URL(url);
  next.searchParams.set(cursor, String(number + 1));
  return {
    headers: number * size < items.length ? { link: `<${next}>; rel="next"` } : {},
    body: wrapper ? { total_count: items.length, [wrapper]: shown } : shown,
  };
}
