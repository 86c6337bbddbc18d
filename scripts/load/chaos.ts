import { type Fault, type Request, refusal, TOO_QUICK } from "../stand-in/faults.js";

export type Random = () => number;

/** Park and Miller's generator. The seed fixes the draws, but not which request meets which. */
export function seededRandom(seed: number): Random {
  let state = seed;
  const next = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  // The first draws from a small seed are small too.
  next();
  next();
  return next;
}

/** Each with its share in a hundred faults. */
const FAULTS: readonly (readonly [number, Fault])[] = [
  [20, { answer: refusal(500) }],
  [15, { answer: refusal(503) }],
  [25, { answer: refusal(502), takesEffect: true }],
  [10, { answer: "drop" }],
  [15, { answer: "drop", takesEffect: true }],
  [10, { answer: "cut" }],
  [2, { answer: refusal(401, "Bad credentials") }],
  [2, { answer: refusal(403, "You have exceeded a secondary rate limit", { "retry-after": "1" }) }],
  [1, { answer: "hang", takesEffect: true }],
];

/** The share of reviews that are refused as too quick, on top of the other faults. */
const REFUSED_REVIEWS = 0.02;

export function randomFaults(rate: number, random: Random): (request: Request) => Fault | undefined {
  const hundred = FAULTS.flatMap(([share, fault]) => Array<Fault>(share).fill(fault));
  return ({ operationId }) => {
    if (operationId === "pulls/create-review" && random() < REFUSED_REVIEWS) return { answer: TOO_QUICK };
    return random() < rate ? hundred[Math.floor(random() * hundred.length)] : undefined;
  };
}
