import { ReviewError } from "../../review/verdict.js";

const MAX_REQUESTS = 500;
/** Enough for a check with 1,000 annotations. Its requests are never refused, or no failure could be posted. */
const KEPT_FOR_THE_CHECK = 30;
const KEPT_FOR_COMMENTS = 70;

/** Keeps one review, which anybody with a fork can start, from spending its installation's quota. */
export class RequestBudget {
  #used = 0;

  constructor(private readonly limit = MAX_REQUESTS - KEPT_FOR_THE_CHECK - KEPT_FOR_COMMENTS) {}

  get used(): number {
    return this.#used;
  }

  get left(): number {
    return this.limit - this.#used;
  }

  get leftForComments(): number {
    return this.left + KEPT_FOR_COMMENTS;
  }

  spend(): void {
    this.require(1);
    this.#used++;
  }

  require(requests: number): void {
    if (requests <= this.left) return;
    throw new ReviewError(
      `This review would go over the limit of ${MAX_REQUESTS} API requests. Each file that \`export-ignore\` or ` +
        "`export-subst` in `.gitattributes` keeps out of the repository's archive costs one: " +
        "take the attribute off Python files, or split the change.",
    );
  }
}
