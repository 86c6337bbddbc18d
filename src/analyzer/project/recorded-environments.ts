// Notes each question to an environment as a fact. Asking it again also fetches, or reports, what it did then.
import type { Environment, Environments } from "./distributions.js";
import { remember } from "./memo.js";
import type { Recorder } from "./reads.js";

export function recorded(environments: Environments, reads: Recorder): Environments {
  if (!reads.log.current) return environments;
  const wrappers = new Map<Environment, Environment>();
  const wrap = (inner: Environment, path: string, when: "now" | "before"): Environment => {
    const noted = <Answer>(question: string, modulePath: string, name: string, answer: Answer) => {
      reads.note(["package", path, when, question, modulePath, name]);
      return answer;
    };
    return {
      ...inner,
      ...(inner.before && { before: wrap(inner.before, path, "before") }),
      find: (modulePath, importer) => noted("find", modulePath, importer?.name ?? "", inner.find(modulePath, importer)),
      distribution: (name) => noted("distribution", "", name, inner.distribution(name)),
      mayAdd: (modulePath, owner) => noted("may-add", modulePath, owner.name, inner.mayAdd(modulePath, owner)),
      hasPluginFor: (library) => noted("has-plugin", "", library.name, inner.hasPluginFor(library)),
    };
  };
  return {
    of(path) {
      reads.note(["environment", path]);
      const inner = environments.of(path);
      return inner && remember(wrappers, inner, () => wrap(inner, path, "now"));
    },
  };
}

/** The answer to such a question, as text. */
export function answerOf(environment: Environment, question: string, modulePath: string, name: string): string {
  const distribution = name === "" ? undefined : environment.distribution(name);
  if (question === "find" && (distribution || name === "")) {
    const found = environment.find(modulePath, distribution);
    return `${distribution?.id} ${found.kind === "module" ? found.distribution.id : found.kind}`;
  }
  if (!distribution || question === "distribution") return String(distribution?.id);
  return String(
    question === "may-add" ? environment.mayAdd(modulePath, distribution) : environment.hasPluginFor(distribution),
  );
}
