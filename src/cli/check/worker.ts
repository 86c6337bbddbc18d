import { parentPort, workerData } from "node:worker_threads";
import { loadParser } from "../../analyzer/syntax/parse.js";
import { lintUnclaimed, type WorkerInput } from "./lint.js";
import { openWorkspace } from "./workspace.js";

const { plan, claims, start }: WorkerInput & { start: number } = workerData;
await loadParser();
parentPort?.postMessage(lintUnclaimed(openWorkspace(plan), claims, start));
