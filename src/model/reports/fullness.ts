import { displayName } from '../base/notation';
import { formatDigits } from '../base/numbers';
import { ProblemList } from '../base/problem';
import { isBlank, type Model } from '../document/model';
import { spell } from '../expression/tokenize';
import type { Result } from '../measures/result';

const OFTEN = 1e-3;
const MAX_CAPACITIES = 6;

/** A sentence for each capacity that is often reached, since the answers then depend on it. A place for one token is a switch. */
export function fullnessNotes({ nodes }: Model, solve: (measure: string) => Result): string[] {
  const limited = nodes.flatMap((node) =>
    'capacity' in node && !isBlank(node.capacity) && (node.capacity !== '1' || node.type !== 'place') ? node : [],
  );
  return limited.slice(0, MAX_CAPACITIES).flatMap(({ name, capacity }) => {
    const full = new ProblemList().attempt(() => solve(`steady(#${spell(name)} >= (${capacity}))`));
    return full?.accurate && full.value >= OFTEN
      ? `${displayName(name)} is full with probability ${formatDigits(full.value, 3)}.`
      : [];
  });
}
