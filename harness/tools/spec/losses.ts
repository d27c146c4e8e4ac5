/** Tells a check that an edit took away on purpose from one whose line can no longer be read. */
import distance from "leven";
import { COMPUTED_ROLE } from "../../core/checks/verdict.js";
import type { Claim } from "./claims.js";
import { ARIA_ROW, type Passage } from "./rows.js";
import type { Unread } from "./state.js";

/** A statement that was a check, and is now a line that gives none. */
export interface Loss {
  was: Claim[];
  passage: Passage;
  reason: string;
}

const STALE = "An override read the earlier wording of this cell, and must be written again.";
const SHORTEST_NAME = 4;
const MAX_TYPOS = 2;

function namesIn(text: string): string[] {
  const words =
    text
      .toLowerCase()
      .replaceAll("atk_", "")
      .match(/[\w-]+/g) ?? [];
  return words.filter((word) => word.length >= SHORTEST_NAME);
}

/** How many of the claim's constants and keys the line still has, give or take a slip. */
function likeness({ text, topic }: Claim, { passage }: Unread): number {
  const [claim = ""] = text.split(", ");
  const written = namesIn(passage.text);
  return namesIn(claim.replace(topic, topic.split(".")[1] ?? "")).filter((name) =>
    written.some((word) => distance(name, word) <= Math.min(MAX_TYPOS, name.length / SHORTEST_NAME)),
  ).length;
}

/** `unread` has the lines that are new, or newly unread. */
export function lossesAmong(removed: Claim[], added: Claim[], unread: Unread[]): Loss[] {
  const inRowOf = (claim: Claim): Unread[] => unread.filter(({ row }) => row === claim.row);
  const likest = new Map(
    removed.map((claim) => {
      const scored = inRowOf(claim).map((line) => ({ line, score: likeness(claim, line) }));
      return [claim, scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.line];
    }),
  );
  const explained = new Set(likest.values());
  const successors = new Set(added);
  const losses = new Map<string, Loss>();

  for (const claim of removed) {
    // A list such as the states has many claims, so a new one need not stand for the one that went.
    const isSingle = claim.text.startsWith(`${claim.topic} is `);
    const successor = [...successors].find(({ row, topic }) => row === claim.row && topic === claim.topic);
    if (successor && (isSingle || !likest.get(claim)) && successors.delete(successor)) continue;

    // An override, a reference or a WAI-ARIA row gives several checks for one line.
    const sharesLine = ({ passage }: Unread): boolean =>
      claim.modelLabelled || claim.from !== undefined || passage.row === ARIA_ROW;
    const line = likest.get(claim) ?? inRowOf(claim).find((one) => sharesLine(one) || !explained.has(one));
    if (!line) continue;
    const { passage } = line;
    const reason = line.isStale && claim.modelLabelled ? STALE : line.reason;
    const key = `${passage.line} ${passage.text || reason}`;
    const known = losses.get(key);
    // The cells say best why the row that they share with the computed role cannot be read.
    const isKnownBetter = known?.was.some(({ row }) => row !== COMPUTED_ROLE) && reason !== STALE;
    losses.set(key, {
      passage,
      reason: known && isKnownBetter ? known.reason : reason,
      was: [...(known?.was ?? []), claim],
    });
  }
  return [...losses.values()];
}
