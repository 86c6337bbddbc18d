import { beforeAll, expect, test } from "vitest";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { DEFAULT_POLICY } from "../../src/review/policy/policy.js";
import { review } from "../../src/review/review.js";
import { memorySnapshot } from "../support/memory-snapshot.js";

beforeAll(loadParser);

function introducedBy(model: string, edited: string, use: string) {
  const base = memorySnapshot({ "tables.py": model, "views.py": use });
  const head = memorySnapshot({ "tables.py": edited, "views.py": use });
  return review({ base, head, policy: DEFAULT_POLICY })
    .findings.filter(({ introduced, path }) => introduced && path === "views.py")
    .map(({ line, symbol, grade }) => `${line} ${symbol} ${grade}`);
}

test("a renamed Django field is followed into the queries and rows of an untouched file", () => {
  const model = "from django.db import models\n\nclass Order(models.Model):\n    total = models.IntegerField()\n";
  const use = "from tables import Order\n\nfor order in Order.objects.filter(total__gt=1):\n    print(order.total)\n";
  expect(introducedBy(model, model.replace("total", "amount"), use)).toEqual([
    "3 unknown-model-field likely",
    "4 no-member certain",
  ]);
});

test("a new required pydantic field is followed to the constructor calls of an untouched file", () => {
  const model = "from pydantic import BaseModel\n\nclass Reply(BaseModel):\n    text: str\n";
  const use = 'from tables import Reply\n\nprint(Reply(text="a"))\n';
  expect(introducedBy(model, `${model}    status: int\n`, use)).toEqual(["3 missing-kwoa certain"]);
});
