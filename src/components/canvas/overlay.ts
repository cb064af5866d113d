import { useMemo } from 'react';
import type { Overlay } from '../../model/drawing/appearance';
import type { Curves } from '../../model/reports/curves';
import { VISIBLE_ERROR } from '../../model/reports/plotting';
import type { SteadyReport } from '../../model/reports/steadyReport';
import { useDocument } from '../../store/document';
import { usePart, useResults } from '../../store/results';
import { useScreen } from '../../store/screen';
import { useSettings } from '../../store/settings';
import { useRewardCaptions } from './useRewardCaptions';

export interface ShownResults extends Overlay {
  stale: boolean;
  /** The time that they are for, if not the steady state. */
  time?: number;
}

function resultsOf(
  steady: SteadyReport | undefined,
  curves: Curves | undefined,
  frame: number | undefined,
  stale: boolean,
): ShownResults | undefined {
  if (curves && frame !== undefined && frame < curves.times.length) {
    const values = new Map(curves.nodes.map(({ key, values: course }) => [key, course[frame]]));
    return { values, doubtful: stale || curves.error > VISIBLE_ERROR, stale, time: curves.times[frame] };
  }
  return (
    steady && {
      values: new Map([...steady.nodeMeans, ...steady.throughputs]),
      doubtful: stale || !steady.accurate,
      time: steady.time,
      marked: steady.marked,
      stale,
    }
  );
}

/** The results that belong on the drawing, if any do. */
export function useShownResults(): ShownResults | undefined {
  const frame = useScreen((screen) => screen.frame);
  const hidden = useScreen((screen) => screen.hidden);
  const wanted = useSettings((settings) => settings.showValues) && !hidden;
  const { value: steady } = usePart('steady');
  const curves = useResults((results) => (frame === undefined ? undefined : results.parts.curves));
  const { stale } = usePart(frame === undefined ? 'steady' : 'curves');
  const rewards = useRewardCaptions();
  return useMemo(() => {
    const shown = wanted ? resultsOf(steady, curves, frame, stale) : undefined;
    return shown && { ...shown, rewards };
  }, [wanted, steady, curves, frame, stale, rewards]);
}

/** The same for a picture. That outlives the screen which marks doubtful numbers, so they are left out. */
export function trustedResults(): ShownResults | undefined {
  const { frame, hidden } = useScreen.getState();
  const { parts, fresh } = useResults.getState();
  const shown = resultsOf(
    parts.steady,
    parts.curves,
    frame,
    !fresh.includes(frame === undefined ? 'steady' : 'curves'),
  );
  return useSettings.getState().showValues && !hidden && !shown?.doubtful ? shown : undefined;
}

/**
 * While the structure of a chain is on screen, each communicating class has a colour. A drawing without results gets
 * its rewards from here too.
 */
export function useClassColours(): Overlay | undefined {
  const findings = useResults(({ view, parts, stale }) =>
    view === 'structure' && !stale.includes('structure') ? parts.structure : undefined,
  );
  const isChain = useDocument(({ model }) => model.nodes[0]?.type === 'state');
  const rewards = useRewardCaptions();
  const hasResults = useShownResults() !== undefined;
  return useMemo(() => {
    if (!findings || !isChain)
      return rewards && !hasResults ? { values: new Map(), doubtful: false, rewards } : undefined;
    const colours = new Map(
      findings.flatMap(({ rows }) => rows).flatMap(({ elements }, colour) => elements.map((id) => [id, colour])),
    );
    return { values: new Map(), doubtful: false, colours, rewards };
  }, [findings, isChain, rewards, hasResults]);
}
