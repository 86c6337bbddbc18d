/** The user asked for something that cannot be done. The message is all that they see. */
export class UsageError extends Error {}
