import { z } from "zod";

export const shaSchema = z.string().regex(/^[0-9a-f]{40}(?:[0-9a-f]{24})?$/);

export const repositorySchema = z.object({ id: z.number(), owner: z.string(), name: z.string(), url: z.string() });

/** What a commit is reviewed for, which decides what it is compared with. */
export const subjectSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("pull-request"), number: z.number().int().positive() }),
  z.object({ kind: z.literal("merge-group"), baseSha: shaSchema }),
]);

export type Repository = z.infer<typeof repositorySchema>;
export type Subject = z.infer<typeof subjectSchema>;

interface RepositoryPayload {
  readonly id: number | bigint;
  readonly name: string;
  readonly html_url?: string;
  readonly owner: { readonly login: string };
}

export function repositoryOf({ id, owner, name, html_url }: RepositoryPayload): Repository {
  return { id: Number(id), owner: owner.login, name, url: html_url ?? `/${owner.login}/${name}` };
}
