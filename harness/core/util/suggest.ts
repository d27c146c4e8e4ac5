// This one allocates nothing as it loads, which every test page would pay for.
import distance from "leven";

const LONGEST_COMPARED = 200;

/** ` Did you mean "x"?` for the nearest candidate, or nothing where none is near. */
export function didYouMean(given: string, candidates: Iterable<string>): string {
  const wanted = given.slice(0, LONGEST_COMPARED).toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(3, wanted.length / 2);
  for (const candidate of candidates) {
    const apart = distance(wanted, candidate.toLowerCase());
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best === undefined ? "" : ` Did you mean "${best}"?`;
}
