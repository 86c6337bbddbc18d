// Lets the threads of one check use each other's summaries, whether or not there is a cache on disk.
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { remember } from "../../analyzer/project/memo.js";
import type { Store, Table } from "../../analyzer/store.js";

/** What only the thread that checks a file has a use for. */
const UNSHARED = new Set(["findings", "statements", "files"]);

type Message = readonly [table: string, key: string, value: Uint8Array];

/** For each thread, a port to each of the others. */
export function connect(threads: number): MessagePort[][] {
  const ports = Array.from({ length: threads }, (): MessagePort[] => []);
  for (let first = 0; first < threads; first++) {
    for (let second = first + 1; second < threads; second++) {
      const { port1, port2 } = new MessageChannel();
      ports[first]?.push(port1);
      ports[second]?.push(port2);
    }
  }
  return ports;
}

export class SharedStore implements Store {
  readonly #received = new Map<string, Uint8Array>();
  readonly #tables = new Map<string, Table>();
  #ports: readonly MessagePort[] = [];

  constructor(private readonly lasting: Store | undefined) {}

  shareWith(ports: readonly MessagePort[]): void {
    for (const port of this.#ports) port.close();
    this.#ports = ports;
  }

  table(name: string, maxBytes?: number): Table {
    return remember(this.#tables, name, () => {
      const lasting = this.lasting?.table(name, maxBytes);
      return {
        get: (key) => lasting?.get(key) ?? this.#fromOthers(`${name} ${key}`),
        set: (key, value) => {
          lasting?.set(key, value);
          // A view would be sent with the whole of its buffer.
          for (const port of UNSHARED.has(name) ? [] : this.#ports)
            port.postMessage([name, key, new Uint8Array(value)] satisfies Message);
        },
      };
    });
  }

  #fromOthers(address: string): Uint8Array | undefined {
    for (const port of this.#ports) {
      for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) {
        const [table, key, value]: Message = next.message;
        this.#received.set(`${table} ${key}`, value);
      }
    }
    return this.#received.get(address);
  }
}
