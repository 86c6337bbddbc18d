import { fork } from "node:child_process";
import { once } from "node:events";
import type { Answer, Post } from "../stand-in/post-webhook.js";

/** Sends and times webhooks in a process of its own. In this one, the stand-in's work would count as the App's. */
export async function startSender(): Promise<{ post: (post: Post) => Promise<Answer>; stop: () => void }> {
  const child = fork(new URL("./sender-process.ts", import.meta.url));
  await once(child, "message");
  const waiting = new Map<number, (answer: Answer) => void>();
  child.on("message", ({ id, answer }: { id: number; answer: Answer }) => {
    waiting.get(id)?.(answer);
    waiting.delete(id);
  });
  let lastId = 0;
  return {
    post: (post) =>
      new Promise((resolve) => {
        waiting.set(++lastId, resolve);
        child.send({ id: lastId, post }, () => {});
      }),
    stop: () => child.disconnect(),
  };
}
