import { parentPort, workerData } from "node:worker_threads";
import { loadParser } from "../../analyzer/syntax/parse.js";
import { openDependencies } from "../dependencies.js";
import { lintShare, type WorkerInput, type WorkerOutput } from "./lint.js";
import { withDependencies } from "./with-dependencies.js";
import { openWorkspace } from "./workspace.js";

const { plan, share, settings, ports, summaryStart }: WorkerInput = workerData;
Promise.all([settings && openDependencies(settings), loadParser()]).then(([dependencies]) => {
  const workspace = openWorkspace(plan, { summaryStart });
  workspace.store?.shareWith(ports);
  const result = lintShare(dependencies ? withDependencies(workspace, dependencies) : workspace, share);
  workspace.save();
  parentPort?.postMessage(JSON.stringify({ ...result, shortfall: dependencies?.shortfall } satisfies WorkerOutput));
});
