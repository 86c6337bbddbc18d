import { BlockList, isIP } from "node:net";

type Variables = Readonly<Record<string, string | undefined>>;

/**
 * A `fetch` that obeys `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY`, in either letter case, as Node's own does not.
 * Throws when a proxy's address is not one.
 */
export function fetchThroughProxy(variables: Variables): typeof fetch {
  const proxyFor = proxyChooser(variables);
  if (!proxyFor) return (input, init) => fetch(input, init);

  let loading: ReturnType<typeof proxiedFetch> | undefined;
  return async (input, init) => {
    loading ??= proxiedFetch(proxyFor);
    return (await loading)(input, init);
  };
}

/** The route is chosen for each origin, since a redirect can lead from one that is exempt to one that is not. */
async function proxiedFetch(proxyFor: (url: URL) => string | undefined): Promise<typeof fetch> {
  const undici = await import("undici");
  const dispatcher = new undici.Agent({
    factory(origin, options) {
      const proxy = proxyFor(new URL(origin));
      return proxy ? new undici.ProxyAgent(proxy) : new undici.Pool(origin, options);
    },
  });
  // Node's `fetch` may be of another version than the dispatcher, so the library's is used. Only their types differ.
  const send = undici.fetch as unknown as (input: unknown, init: object) => Promise<Response>;
  return (input, init) => send(input, { ...init, dispatcher });
}

/** Undefined when no proxy is set. */
export function proxyChooser(variables: Variables): ((url: URL) => string | undefined) | undefined {
  const read = (name: string) => (variables[name.toLowerCase()] || variables[name])?.trim();
  const proxies = new Map([
    ["http:", proxyAddress("HTTP_PROXY", read("HTTP_PROXY"))],
    ["https:", proxyAddress("HTTPS_PROXY", read("HTTPS_PROXY"))],
  ]);
  if (![...proxies.values()].some(Boolean)) return undefined;
  const exemptions = (read("NO_PROXY") ?? "").toLowerCase().split(/[\s,]+/);
  return (url) => (exemptions.some((entry) => exempts(entry, url)) ? undefined : proxies.get(url.protocol));
}

function proxyAddress(name: string, value: string | undefined): string | undefined {
  if (!value) return undefined;
  const address = value.includes("://") ? value : `http://${value}`;
  // The value can hold a password, so it stays out of the message.
  if (!/^https?:/i.test(address) || !URL.canParse(address)) {
    throw new Error(`${name} must be an http:// or https:// address`);
  }
  return address;
}

/** As in curl: `*`, a domain with all below it, an address or a range such as `192.0.2.0/24`. A port may follow. */
function exempts(entry: string, url: URL): boolean {
  if (entry === "*") return true;
  const host = url.hostname.replace(/^\[|\]$|\.$/g, "");
  const [, network = "", bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  if (bits) return isInRange(host, network, Number(bits));

  const [, name = entry, port] = isIP(entry) ? [] : (/^\[?(.*?)\]?(?::(\d+))?$/.exec(entry) ?? []);
  if (port && port !== (url.port || (url.protocol === "https:" ? "443" : "80"))) return false;
  const domain = name.replace(/^\*?\.|\.$/g, "");
  return domain !== "" && (host === domain || (!isIP(host) && host.endsWith(`.${domain}`)));
}

function isInRange(host: string, network: string, bits: number): boolean {
  const version = isIP(network);
  if (version === 0 || isIP(host) !== version || bits > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? "ipv4" : "ipv6";
  const range = new BlockList();
  range.addSubnet(network, bits, family);
  return range.check(host, family);
}
