import { once } from "node:events";
import { createServer } from "node:http";
import { expect, it, onTestFinished } from "vitest";
import { startProxyServer } from "../scripts/stand-in/proxy-server.js";
import { fetchThroughProxy, proxyChooser } from "../src/network/proxy.js";

// These only choose a route. Nothing is sent.
it.each([
  ["", "https://api.example.com", true],
  ["*", "https://api.example.com", false],
  ["other.test, Example.com", "https://api.example.com", false],
  [".example.com", "https://example.com", false],
  ["*.example.com", "https://api.example.com", false],
  ["ample.com", "https://example.com", true],
  ["example.com:443", "https://example.com", false],
  ["example.com:8443", "https://example.com", true],
  ["192.0.2.0/24", "https://192.0.2.7", false],
  ["192.0.2.0/30,192.0.2.0/99,2.7", "https://192.0.2.7", true],
  ["::1", "https://[::1]:8443", false],
  ["[::1]:8443", "https://[::1]:8443", false],
  ["", "http://example.com", false],
])("with NO_PROXY=%s, HTTPS_PROXY carries %s: %s", (NO_PROXY, url, isProxied) => {
  const proxyFor = proxyChooser({ https_proxy: "127.0.0.1:3128", NO_PROXY });
  expect(proxyFor(new URL(url))).toBe(isProxied ? "http://127.0.0.1:3128" : undefined);
});

it("names a proxy variable that is no address, and not its password", () => {
  expect(() => fetchThroughProxy({ HTTPS_PROXY: "socks5://me:secret@127.0.0.1" })).toThrow(
    /^HTTPS_PROXY must be an http:\/\/ or https:\/\/ address$/,
  );
});

it("signs in to the proxy, and chooses again after a redirect", async () => {
  const serve = async (answer) => {
    const server = createServer((_, response) => answer(response));
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => server.close().closeAllConnections());
    return server.address().port;
  };
  const far = await serve((response) => response.end("hello"));
  const near = await serve((response) => response.writeHead(302, { location: `http://127.0.0.1:${far}/` }).end());
  const proxy = await startProxyServer(far);
  onTestFinished(proxy.stop);
  const send = fetchThroughProxy({ HTTP_PROXY: proxy.url.replace("//", "//me:pw@"), NO_PROXY: `127.0.0.1:${near}` });
  expect(await (await send(`http://127.0.0.1:${near}/`)).text()).toBe("hello");
  expect(proxy.tunnels).toEqual([{ target: `127.0.0.1:${far}`, authorization: `Basic ${btoa("me:pw")}` }]);
});
