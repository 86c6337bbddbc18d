/**
 * Thrown inside `syntax/` at the first thing that Python would refuse. It is not an `Error`, since it is an answer
 * and needs no stack.
 */
export class Refusal {
  constructor(
    readonly message: string,
    readonly offset: number,
    /** CPython reports it even when an earlier line is ungrammatical, or whatever later lines hold. */
    readonly prevails = false,
  ) {}
}
