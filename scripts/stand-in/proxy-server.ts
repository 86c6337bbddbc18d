import { once } from "node:events";
import { createServer } from "node:http";
import { type AddressInfo, connect, type Socket } from "node:net";

export interface ProxyServer {
  readonly url: string;
  /** Each tunnel that was asked for. */
  readonly tunnels: { readonly target: string; readonly authorization: string | undefined }[];
  stop(): Promise<void>;
}

/** A company's proxy, on loopback. It tunnels to that one loopback port, and refuses everything else. */
export async function startProxyServer(port: number): Promise<ProxyServer> {
  const tunnels: ProxyServer["tunnels"] = [];
  const sockets = new Set<Socket>();
  const server = createServer((_, response) => response.writeHead(405).end());
  server.on("connect", ({ url: target = "", headers }, client: Socket) => {
    tunnels.push({ target, authorization: headers["proxy-authorization"] });
    if (target !== `127.0.0.1:${port}`) return void client.end("HTTP/1.1 403 Forbidden\r\n\r\n");
    const upstream = connect(port, "127.0.0.1", () => {
      client.write("HTTP/1.1 200 Connection established\r\n\r\n");
      client.pipe(upstream).pipe(client);
    });
    for (const socket of [client, upstream]) sockets.add(socket.on("error", () => {}));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    tunnels,
    async stop() {
      for (const socket of sockets) socket.destroy();
      await once(server.close(), "close");
    },
  };
}
