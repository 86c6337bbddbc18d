import { Command } from "commander";
import type { Role } from "../../server/service.js";
import { parseArguments } from "../arguments.js";

const VARIABLES = `
Settings come from the environment, then from .env in the current folder:
  APP_ID, PRIVATE_KEY   the App's id and key (or PRIVATE_KEY_PATH)
  WEBHOOK_SECRET        the App's webhook secret
  HOST, PORT            where to listen (localhost, 3000)
  GHE_HOST              the host of a GitHub Enterprise Server
  HUNKLINT_DATA_DIR     the folder for the queue and the cache (.hunklint)
  REDIS_URL             a queue that several processes share
docs/deploying.md lists them all.`;

function appCommand(role: Role, description: string) {
  return {
    async run(args: string[]): Promise<number> {
      const command = new Command(`hunklint ${role}`).description(description).addHelpText("after", VARIABLES);
      if (!parseArguments(command, args)) return 0;
      const { runApp } = await import("../../server/run-app.js");
      await runApp(role);
      return 0;
    },
  };
}

export const serve = appCommand(
  "serve",
  "Receives GitHub's webhooks and reviews pull requests. Without credentials, it serves a page that registers the App.",
);

export const worker = appCommand("worker", "Reviews the pull requests that `hunklint serve` queues in Redis.");
