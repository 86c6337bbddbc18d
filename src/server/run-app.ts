import { createLog } from "./log.js";
import { startRegistration } from "./registration.js";
import { type Role, startService } from "./service.js";
import { readEnvironment, readSettings } from "./settings.js";

/** Runs until SIGTERM or SIGINT, then drains. */
export async function runApp(role: Role): Promise<void> {
  const folder = process.cwd();
  const environment = readEnvironment(folder, process.env);
  let settings = readSettings(folder, environment);
  const log = createLog(settings);
  // The listeners stay: under npm, one Ctrl+C arrives twice, and the second must not cut the drain short.
  const signalled = new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));
  if (role === "serve" && !settings.credentials) {
    const registration = await startRegistration(folder, environment, settings, log);
    await Promise.race([registration.done, signalled]);
    await registration.stop();
    settings = readSettings(folder, readEnvironment(folder, process.env));
    if (!settings.credentials) return;
  }
  const service = await startService(role, settings, log);
  await signalled;
  log.info("Stopping");
  await service.stop();
  log.info("Stopped");
  // A client that is still waiting for a server that has gone must not keep the process alive.
  setTimeout(() => process.exit(), 1_000).unref();
}
