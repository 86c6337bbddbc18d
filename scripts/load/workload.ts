import { setTimeout as sleep } from "node:timers/promises";
import type { FileChanges } from "../stand-in/git.js";
import type { PullRequest } from "../stand-in/model.js";
import type { Repository } from "../stand-in/repository.js";
import type { StandIn } from "../stand-in/stand-in.js";
import { generatedProject } from "./project.js";

const MODULES = 10;
const SECOND_PUSH_WITHIN_MS = 1_500;

export interface Planned {
  readonly repository: Repository;
  /** One for each push. */
  readonly heads: readonly string[];
  /** How many errors each of those heads introduces. */
  readonly errors: readonly number[];
  readonly isDeliveredTwice: boolean;
  /** Reading it would take more requests than a review may make. */
  readonly isOverBudget: boolean;
  pull?: PullRequest;
}

const FLOOD = { errors: 6_000, files: 1_300 };

/** The primes spread the floods over all installations. */
const floodsAnnotations = (number: number) => number % 101 === 50;
const floodsRequests = (number: number) => number % 199 === 75;

function changesOf(number: number, errors: number): FileChanges {
  const lines = Array.from({ length: errors }, (_, index) => `print(missing_${number}_${index})\n`);
  const changes = { [`app/feature${number}.py`]: `"""Feature ${number}."""\n\n${lines.join("")}` };
  if (!floodsRequests(number)) return changes;
  for (let index = 0; index < FLOOD.files; index++) changes[`flood/m${index}.py`] = `VALUE = ${number}, ${index}\n`;
  return { ...changes, ".gitattributes": "flood/* export-ignore\n" };
}

/**
 * Commits everything beforehand. Pull requests have up to three errors, and every 25th has 120, which takes three
 * requests to annotate. Every 5th gets a second push, and every 10th is delivered twice. About one in 100 floods the
 * check with 6,000 errors, and one in 200 the API with 1,300 files that are kept out of the archive.
 */
export async function planPullRequests(github: StandIn, count: number, installations: number): Promise<Planned[]> {
  const planned: Planned[] = [];
  for (let owner = 0; owner < installations; owner++) {
    const repository = await github.addRepository(`owner-${owner}`, "project");
    const base = await repository.commitTo("main", generatedProject(MODULES));
    const numbers = Array.from({ length: count }, (_, number) => number).filter(
      (number) => number % installations === owner,
    );
    const errorsOf = (number: number) =>
      floodsAnnotations(number) ? FLOOD.errors : number % 25 === 24 ? 120 : number % 4;
    const commitAll = (more: number) =>
      repository.git.commitEach(
        [base],
        numbers.map((number) => changesOf(number, errorsOf(number) + more)),
      );
    const [first, second] = [await commitAll(0), await commitAll(1)];
    numbers.forEach((number, index) => {
      const pushes = number % 5 === 2 ? 2 : 1;
      const heads = [first[index] ?? "", second[index] ?? ""].slice(0, pushes);
      const errors = heads.map((_, push) => errorsOf(number) + push);
      planned[number] = {
        repository,
        heads,
        errors,
        isDeliveredTwice: number % 10 === 3,
        isOverBudget: floodsRequests(number),
      };
    });
  }
  return planned;
}

/** Opens them at a steady rate, whether or not the App is up. */
export async function openPullRequests(
  { webhooks }: StandIn,
  planned: readonly Planned[],
  perSecond: number,
): Promise<void> {
  const startedAt = Date.now();
  const open = async (plan: Planned, index: number) => {
    await sleep(startedAt + (index * 1000) / perSecond - Date.now());
    const [head = "", laterHead] = plan.heads;
    const { pull, event } = plan.repository.open(head);
    plan.pull = pull;
    const delivery = await webhooks.deliver(event);
    if (plan.isDeliveredTwice) await webhooks.redeliver(delivery);
    if (!laterHead) return;
    await sleep((index * 137) % SECOND_PUSH_WITHIN_MS);
    await webhooks.deliver(plan.repository.push(pull, laterHead));
  };
  await Promise.all(planned.map(open));
}
