// What each kind of fact comes to in one analysis, as text to compare with what it came to in another.
import { addressOf, type ModuleReference } from "../project/module.js";
import type { Project } from "../project/project.js";
import { steersImports } from "../project/project-files.js";
import type { Fact } from "../project/reads.js";
import { answerOf } from "../project/recorded-environments.js";

export function stateOf(project: Project, fact: Fact, formerPathOf?: (path: string) => string | undefined): string {
  const { snapshot, search, options } = project;
  switch (fact[0]) {
    case "file":
      return `${snapshot.blobId(fact[1])} ${project.module(fact[1]).name}`;
    case "exists":
      return String(project.hasFile(fact[1]));
    case "binds":
      return String(project.plainlyBinds(fact[1], fact[2]));
    case "layout": {
      const texts = snapshot.paths().flatMap((path) => (steersImports(path) ? snapshot.blobId(path) : []));
      return JSON.stringify([snapshot.paths(), snapshot.linkPaths?.(), project.repository.removed.all, texts]);
    }
    case "import":
      return spell(project.resolveImport(project.module(fact[1]), fact[2], Number(fact[3])));
    case "first-party":
      return String(project.isFirstParty(fact[1], fact[2]));
    case "submodule":
      return spell(project.submodule(moduleAt(project, fact[1]), fact[2]));
    case "source-submodule":
      return spell(project.sourceSubmodule(moduleAt(project, fact[1]), fact[2]));
    case "search":
      return (fact[2] === "heirs" ? search.modulesDerivingFrom(fact[1]) : search.modulesWhere(fact[1], fact[2]))
        .map(spell)
        .join();
    case "leads-to":
      return String(project.imports.leadsTo(fact[1], fact[2]));
    case "cycles":
      return JSON.stringify(
        project.cycles
          .closedIn(fact[1])
          .map((links) => links.map(({ target, line, endLine }) => [spell(target), line, endLine])),
      );
    case "copies":
      return JSON.stringify(project.copies.in(fact[1], JSON.parse(fact[2])));
    case "former-path":
      return String(formerPathOf?.(fact[1]));
    case "environment":
      return String(options.environments?.of(fact[1])?.id);
    case "package": {
      const [, path, when, question, modulePath, name] = fact;
      const now = options.environments?.of(path);
      const environment = when === "now" ? now : now?.before;
      return environment ? `${environment.id} ${answerOf(environment, question, modulePath, name)}` : "";
    }
  }
}

function spell(module: ModuleReference | undefined): string {
  return module ? `${addressOf(module)} ${module.name}` : "";
}

function moduleAt(project: Project, address: string): ModuleReference {
  return address.startsWith("/") ? project.module(address.slice(1)) : JSON.parse(address);
}
