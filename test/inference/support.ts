import { Model } from "../../src/analyzer/inference/model.js";
import { Project } from "../../src/analyzer/project/project.js";
import { allOfKind } from "../../src/analyzer/syntax/navigate.js";
import { memorySnapshot } from "../support/memory-snapshot.js";

export function modelOf(files) {
  const project = new Project(memorySnapshot(files));
  return { project, model: new Model(project, [3, 13]) };
}

export function expressionStatements(project, path) {
  return allOfKind(project.module(path).file.tree, "Expr");
}

export function show(values) {
  return values.map(showValue).join(" | ");
}

function showValue(value) {
  switch (value.kind) {
    case "unknown":
      return "?";
    case "constant":
      return value.value === undefined ? value.type : JSON.stringify(value.value);
    case "sequence":
      return value.items ? `${value.type}[${value.items.length}]` : value.type;
    case "instance":
      return value.claim ? value.cls.name : `${value.cls.name}()`;
    case "method":
      return `method ${value.fn.qualifiedName}`;
    default:
      return [value.kind, value.qualifiedName].filter(Boolean).join(" ");
  }
}
