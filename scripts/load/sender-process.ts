import { type Post, postWebhook } from "../stand-in/post-webhook.js";

process.on("message", async ({ id, post }: { id: number; post: Post }) => {
  process.send?.({ id, answer: await postWebhook(post) }, undefined, {}, () => {});
});
process.send?.({ id: 0 });
