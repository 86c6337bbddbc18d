import { expect, it } from "vitest";
import { notebookOf } from "../support/notebook.js";
import { findingsOf, useWorld } from "./support/world.js";

const world = useWorld();

it("a notebook is annotated on the line of its file, however large its outputs", async () => {
  const notebook = notebookOf([{ source: ["%matplotlib inline"], outputs: ["A".repeat(6e6)] }, "print(missing)"]);
  const line = notebook.split("\n").findIndex((text) => text.includes("missing")) + 1;
  const { run } = await world.review(await world.repository(), { "study.ipynb": notebook });
  expect(run.conclusion).toBe("failure");
  expect(findingsOf(run)).toEqual([`study.ipynb:${line} undefined-variable`]);
});
