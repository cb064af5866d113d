import { levelled, quoted } from './notation';

/** Edits between two words, a swap of neighbours counting as one. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

const MAX_CANDIDATES = 300;

/** The candidate that `name` is probably a misspelling of. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > 40) return undefined;
  const wanted = levelled(name);
  let best: string | undefined;
  let bound = [...name].length < 3 ? 1 : wanted.length < 8 ? 2 : 3;
  let seen = 0;
  for (const candidate of candidates) {
    if (++seen > MAX_CANDIDATES) break;
    if (candidate.length > 50) continue;
    const distance = editDistance(wanted, levelled(candidate));
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}

/** A sentence to append to a message, or nothing. */
export function didYouMean(guess: string | undefined): string {
  return guess === undefined ? '' : ` Did you mean ${quoted(guess)}?`;
}
