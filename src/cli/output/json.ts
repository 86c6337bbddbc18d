import { resolve } from "node:path";
import { CATEGORY_NAMES, categoryOf } from "../../analyzer/config/messages/catalogue.js";
import type { Finding } from "../../analyzer/finding.js";
import type { ListedFinding, Listing } from "./listing.js";
import { jsonForLog } from "./log-commands.js";

export function countByCategory(findings: readonly Finding[]) {
  const counts = { fatal: 0, error: 0, warning: 0, refactor: 0, convention: 0, info: 0 };
  for (const { id } of findings) counts[CATEGORY_NAMES[categoryOf(id)]]++;
  return counts;
}

function sharedFields(finding: ListedFinding) {
  return {
    type: CATEGORY_NAMES[categoryOf(finding.id)],
    symbol: finding.symbol,
    message: finding.message,
    module: finding.module,
    obj: finding.owner,
    line: finding.line,
    column: finding.column,
    endLine: finding.endLine ?? null,
    endColumn: finding.endColumn ?? null,
    path: finding.path,
    grade: finding.grade,
    introduced: finding.introduced,
    blocks: finding.blocks,
    annotated: finding.isAnnotated,
    commented: finding.deservesComment,
    onTarget: finding.isOnTarget,
  };
}

export function formatJson({ findings }: Listing): string {
  const messages = findings.map((finding) => Object.assign(sharedFields(finding), { "message-id": finding.id }));
  return jsonForLog(messages, 4);
}

export function formatJson2({ findings, folder, modulesLinted, score }: Listing): string {
  const messages = findings.map((finding) =>
    Object.assign(sharedFields(finding), {
      messageId: finding.id,
      confidence: finding.confidence,
      absolutePath: resolve(folder, finding.path),
    }),
  );
  const rounded = score === undefined ? null : Number(score.toFixed(2));
  const statistics = { messageTypeCount: countByCategory(findings), modulesLinted, score: rounded };
  return jsonForLog({ messages, statistics }, 4);
}
