import { parentPort, workerData } from "node:worker_threads";
import { loadParser } from "../../analyzer/syntax/parse.js";
import { lintShare, type WorkerInput } from "./lint.js";
import { openWorkspace } from "./workspace.js";

const { plan, share }: WorkerInput = workerData;
loadParser().then(() => parentPort?.postMessage(JSON.stringify(lintShare(openWorkspace(plan), share))));
