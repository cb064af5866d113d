import { useMemo } from 'react';
import { formatEstimate } from '../../model/base/numbers';
import { traitsOf } from '../../model/document/model';
import type { Overlay } from '../../model/drawing/appearance';
import { EXACT_KEYS } from '../../model/exact/tableKeys';
import type { Curves } from '../../model/reports/curves';
import { VISIBLE_ERROR } from '../../model/reports/plotting';
import type { SteadyReport } from '../../model/reports/steadyReport';
import type { Interval } from '../../model/simulation/interval';
import { useDocument } from '../../store/document';
import { useExactTables } from '../../store/exactAnswers';
import { numberWriter, useNumberWriter, type NumberWriter } from '../../store/numberStyle';
import { usePart, useResults } from '../../store/results';
import { useScreen } from '../../store/screen';
import { useSettings } from '../../store/settings';
import { useSimulation } from '../../store/simulation';

export interface ShownResults extends Overlay {
  stale: boolean;
  /** The time that they are for, if not the steady state. */
  time?: number;
}

/** A longer fraction or formula would be too small to read inside a state. */
const LONGEST_ON_DRAWING = 11;

function resultsOf(
  writer: NumberWriter,
  steady: SteadyReport | undefined,
  curves: Curves | undefined,
  frame: number | undefined,
  stale: boolean,
): ShownResults | undefined {
  if (curves && frame !== undefined && frame < curves.times.length) {
    const values = new Map(curves.nodes.map(({ key, values: series }) => [key, series[frame]]));
    return {
      values,
      write: (value) => writer(value),
      doubtful: stale || curves.error > VISIBLE_ERROR,
      stale,
      time: curves.times[frame],
    };
  }
  return steady && steady.nodeMeans.size + steady.throughputs.size > 0
    ? {
        values: new Map([...steady.nodeMeans, ...steady.throughputs]),
        write: (value, id) => writer(value, EXACT_KEYS.element(id)),
        doubtful: stale || !steady.accurate,
        time: steady.time,
        marked: steady.marked,
        stale,
      }
    : undefined;
}

/** The results that belong on the drawing, if any do. */
export function useShownResults(): ShownResults | undefined {
  const frame = useScreen((screen) => screen.frame);
  const hidden = useScreen((screen) => screen.hidden);
  const wanted = useSettings((settings) => settings.showValues) && !hidden;
  const { value: steady } = usePart('steady');
  const curves = useResults((results) => (frame === undefined ? undefined : results.parts.curves));
  const { stale } = usePart(frame === undefined ? 'steady' : 'curves');
  const writer = useNumberWriter(LONGEST_ON_DRAWING);
  return useMemo(
    () => (wanted ? resultsOf(writer, steady, curves, frame, stale) : undefined),
    [wanted, writer, steady, curves, frame, stale],
  );
}

/** The same for a picture. That outlives the screen which marks doubtful numbers, so they are left out. */
export function trustedResults(): ShownResults | undefined {
  const { frame, hidden } = useScreen.getState();
  const { parts, fresh } = useResults.getState();
  const shown = resultsOf(
    numberWriter(useSettings.getState().digits, useExactTables.getState().entries, LONGEST_ON_DRAWING),
    parts.steady,
    parts.curves,
    frame,
    !fresh.includes(frame === undefined ? 'steady' : 'curves'),
  );
  return useSettings.getState().showValues && !hidden && !shown?.doubtful ? shown : undefined;
}

/** While the structure of a chain is on screen, each communicating class has a colour. */
export function useClassColours(): Overlay | undefined {
  const findings = useResults(({ view, parts, stale }) =>
    view === 'structure' && !stale.includes('structure') ? parts.structure?.findings : undefined,
  );
  const isChain = useDocument(({ model }) => traitsOf(model).occupiedNode === 'state');
  return useMemo(() => {
    if (!findings || !isChain) return undefined;
    const colours = new Map(
      findings.flatMap(({ rows }) => rows).flatMap(({ elements }, colour) => elements.map((id) => [id, colour])),
    );
    return { values: new Map(), doubtful: false, colours };
  }, [findings, isChain]);
}

/** While a model with no numerical solution is simulated, the drawing shows the estimates that nothing speaks against. */
export function useSimulatedMeans(): Overlay | undefined {
  const estimates = useSimulation((simulation) => simulation.estimates);
  const nodes = useDocument(({ model }) => model.nodes);
  const wanted = useSettings((settings) => settings.showValues);
  return useMemo(() => {
    const means = new Map(
      nodes.flatMap(({ id }) => {
        const estimate = estimates?.get(id);
        return typeof estimate === 'object' && estimate.accurate ? [[id, estimate] as const] : [];
      }),
    );
    if (!wanted || means.size === 0) return undefined;
    return {
      values: new Map([...means].map(([id, { value }]) => [id, value])),
      write: (value, id) => `≈ ${formatEstimate(value, means.get(id) as Interval)}`,
      doubtful: false,
    };
  }, [estimates, nodes, wanted]);
}
