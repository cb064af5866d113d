/** What can be read off one run of a model. */
import type { Reward } from '../document/model';
import { asEvaluator } from '../expression/compile';
import { countsFirings, mentionOf } from '../measures/rewards';
import type { Scope } from '../scope/scope';
import type { GameState, Occupancy } from './tokenGame';

/** The time average of each node's occupancy over the stays that have ended. */
export function timeAverages(path: GameState[]): Map<string, number> {
  const averages = new Map<string, number>();
  const total = path[path.length - 1].time;
  for (let i = 0; total > 0 && i + 1 < path.length; i++) {
    const share = (path[i + 1].time - path[i].time) / total;
    for (const [id, count] of path[i].position) averages.set(id, (averages.get(id) ?? 0) + share * count);
  }
  return averages;
}

/** Z and Y on entering each state of a path, for a reward that is earned over time. */
export function rewardAlong(
  scope: Scope,
  reward: Reward,
  path: GameState[],
): { rates: number[]; totals: number[] } | undefined {
  const [field, mention] = mentionOf(scope, reward);
  if (countsFirings(scope, field, mention)) return undefined;
  const rateIn = asEvaluator(
    scope.compile<Occupancy>(field, { occupancy: (id) => (position) => position.get(id) ?? 0 }, mention),
  );
  const rates = path.map(({ position }) => rateIn(position));
  let total = 0;
  return {
    rates,
    totals: path.map(
      ({ time }, i) => (total += i > 0 && time > path[i - 1].time ? rates[i - 1] * (time - path[i - 1].time) : 0),
    ),
  };
}
