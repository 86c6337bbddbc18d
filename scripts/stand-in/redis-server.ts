import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { waitFor } from "./app-process.js";

export interface RedisServer {
  readonly url: string;
  readonly port: number;
  stop(): Promise<void>;
}

export function hasRedisServer(): boolean {
  return spawnSync("redis-server", ["--version"]).status === 0;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A real one, on loopback, that keeps nothing on disk. */
export async function startRedisServer(wantedPort?: number): Promise<RedisServer> {
  const port = wantedPort ?? (await freePort());
  const args = ["--bind", "127.0.0.1", "--port", String(port), "--save", "", "--dbfilename", `hunklint-${port}.rdb`];
  const server = spawn("redis-server", args, { cwd: tmpdir() });
  const exited = once(server, "close");
  const kill = () => server.kill("SIGKILL");
  process.on("exit", kill);
  let output = "";
  server.stdout.on("data", (chunk) => {
    output += chunk;
  });
  await waitFor("redis-server to start", () => output.includes("Ready to accept") || server.exitCode !== null);
  if (server.exitCode !== null) throw new Error(`redis-server did not start: ${output}`);
  return {
    url: `redis://127.0.0.1:${port}`,
    port,
    async stop() {
      process.off("exit", kill);
      kill();
      await exited;
    },
  };
}
