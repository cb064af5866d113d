/** The numerical curves that simulated ones are drawn over. They also say how far the time axis goes. */
import { useMemo } from 'react';
import { spell } from '../../../model/expression/tokenize';
import type { Curves } from '../../../model/reports/curves';
import { VISIBLE_ERROR } from '../../../model/reports/plotting';
import { UP } from '../../../model/scope/scope';
import type { Subject } from '../../../model/simulation/report';
import { useResults } from '../../../store/results';
import { useStudy } from '../../figures/useStudy';

export interface Numerical {
  times: number[];
  /** The curve that a simulated line estimates, if there is one that is up to date and accurate. */
  counterpart(subject: Subject, key: string): ArrayLike<number> | undefined;
}

function among(curves: Curves, subject: Subject, key: string): ArrayLike<number> | undefined {
  if (!('reward' in subject))
    return [...curves.nodes, ...curves.places, ...curves.states].find((series) => series.key === key)?.values;
  const reward = curves.rewards.find(({ label }) => spell(label) === subject.reward);
  if (reward) return subject.type === 'level' ? reward.values : reward.accumulated;
  const isIt = ({ label }: { label: string }): boolean =>
    [`#${spell(label)}`, `in(${spell(label)})`].includes(subject.reward);
  return subject.type === 'level' ? curves.nodes.find(isIt)?.values : undefined;
}

export function useChainCurves(): Numerical | undefined {
  const isFresh = useResults(({ fresh }) => fresh.includes('curves'));
  // While the next curves are on their way, the last ones hold the time axis still.
  const curves = useResults(({ parts, status }) => (isFresh || status !== 'done' ? parts.curves : undefined));
  return useMemo(
    () =>
      curves && {
        times: curves.times,
        counterpart: (subject, key) =>
          isFresh && curves.error <= VISIBLE_ERROR ? among(curves, subject, key) : undefined,
      },
    [curves, isFresh],
  );
}

/** @param name is that of the kind's report that holds the curves. */
export function useReportCurves(name: string): Numerical | undefined {
  const horizon = useResults(({ request }) => request.horizon);
  const { output, stale } = useStudy('kindReport', { name, horizon });
  return useMemo(() => {
    if (output?.type !== 'curves') return undefined;
    const { plot, keys } = output;
    return {
      times: plot.x,
      counterpart(subject, key) {
        if (stale || !(plot.error <= VISIBLE_ERROR)) return undefined;
        if (keys) return plot.lines[keys.indexOf(key)]?.values;
        return subject.type === 'level' && subject.reward === UP ? plot.lines[0].values : undefined;
      },
    };
  }, [output, stale]);
}
