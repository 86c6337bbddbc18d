#!/usr/bin/env node
import { printable } from "./output/printable.js";
import { UsageError } from "./usage-error.js";
import { packageVersion } from "./version.js";

interface CommandEntry {
  readonly summary: string;
  /** The exit code when the command cannot do its work. */
  readonly failureCode: number;
  /** Commands load on demand, so that none pays for another's libraries. `run` answers with the exit code. */
  readonly load: () => Promise<{ run(args: string[]): Promise<number> }>;
}

const COMMANDS = new Map<string, CommandEntry>([
  [
    "check",
    { summary: "Lint files and folders, as Pylint does", failureCode: 32, load: () => import("./check/command.js") },
  ],
  ["clean", { summary: "Empty the cache", failureCode: 2, load: () => import("./clean/command.js") }],
  [
    "explain",
    { summary: "Say what a message is for, with examples", failureCode: 2, load: () => import("./explain/command.js") },
  ],
  [
    "review",
    { summary: "Review a change in a local git repository", failureCode: 2, load: () => import("./review/command.js") },
  ],
  [
    "serve",
    { summary: "Run the GitHub App", failureCode: 2, load: async () => (await import("./app/commands.js")).serve },
  ],
  [
    "worker",
    {
      summary: "Take the App's jobs from Redis",
      failureCode: 2,
      load: async () => (await import("./app/commands.js")).worker,
    },
  ],
]);

function help(): string {
  const lines = [...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(9)}${summary}`);
  return `Usage: hunklint COMMAND [OPTIONS]\n\n${lines.join("\n")}\n\n\`hunklint COMMAND --help\` lists a command's options.`;
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    console.error(help());
    return 2;
  }
  if (name === "help" && args[0]) return main([args[0], "--help"]);
  if (["help", "--help", "-h", "--version", "-V"].includes(name)) {
    console.log(/^-+v/i.test(name) ? `hunklint ${packageVersion()}` : help());
    return 0;
  }
  const command = COMMANDS.get(name);
  try {
    if (!command) throw new UsageError(`no command is called \`${name}\`: use ${[...COMMANDS.keys()].join(", ")}`);
    return await (await command.load()).run(args);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    console.error(`hunklint: ${printable(reason.replace(/\s*\n\s*/g, " "))}`);
    if (process.env.HUNKLINT_DEBUG) console.error(error);
    return command?.failureCode ?? 2;
  }
}

// A reader such as `head` may close the pipe early, which is no fault of ours.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
