import { displayName } from '../../../model/base/notation';
import { ProblemList } from '../../../model/base/problem';
import { occupiedNodes, type Model } from '../../../model/document/model';
import { paletteColour } from '../../../model/drawing/marks';
import { Scope } from '../../../model/scope/scope';
import { rewardAlong, timeAverages } from '../../../model/simulation/samplePath';
import type { GameState } from '../../../model/simulation/tokenGame';
import { coloursOf, timeAxis, type ChartSpec } from '../../figures/chartSpec';

const LATEST_VISITS = 30;
const MAX_NODES = 24;

/** The charts of one run, by the name of each. `steady` holds the long-run means that its averages approach. */
export function pathCharts(
  model: Model,
  path: GameState[],
  rewardId: string | undefined,
  steady: Map<string, number> | undefined,
): Record<string, ChartSpec> {
  const nodes = occupiedNodes(model);
  const isChain = nodes[0]?.type === 'state';
  const colourOf = coloursOf(model);
  const latest = path.slice(-LATEST_VISITS);
  const axis = { ...timeAxis(model), x: latest.map(({ time }) => time), steps: true };
  const single = (label: string, values: number[], colour: number): Omit<ChartSpec & { type: 'lines' }, 'title'> => ({
    ...axis,
    yLabel: label,
    lines: [{ label, values, colour: paletteColour(colour) }],
  });
  const charts: Record<string, ChartSpec> = {};
  if (isChain) {
    const states = latest.map(({ position }) => nodes.findIndex(({ id }) => position.has(id)));
    charts['X(t)'] = {
      ...single('X(t)', states, 0),
      title: 'Sample path',
      levels: nodes.map(({ name }) => displayName(name)),
    };
  } else {
    const lines = nodes.slice(0, MAX_NODES).map(({ id, name }) => ({
      label: displayName(name),
      values: latest.map(({ position }) => position.get(id) ?? 0),
      colour: colourOf(id, 0),
    }));
    charts.Tokens = { ...axis, title: 'Tokens on a sample path', yLabel: 'Tokens', lines };
  }

  const reward = model.rewards.find(({ id }) => id === rewardId) ?? model.rewards.at(0);
  const earned = reward && new ProblemList().attempt(() => rewardAlong(new Scope(model), reward, path));
  if (reward && earned) {
    const name = displayName(reward.name);
    charts['Z(t)'] = {
      ...single(`Z(t): ${name}`, earned.rates.slice(-LATEST_VISITS), 1),
      title: `${name} on a sample path`,
    };
    charts['Y(t)'] = {
      ...single(`Y(t): ${name}`, earned.totals.slice(-LATEST_VISITS), 2),
      title: `Accumulated ${name} on a sample path`,
      steps: false,
      tight: true,
    };
  }

  const averages = timeAverages(path);
  const bars = nodes.slice(0, MAX_NODES).map(({ id, name }) => ({
    label: displayName(name),
    value: averages.get(id) ?? 0,
    colour: colourOf(id, 0),
    target: steady?.get(id),
  }));
  const yLabel = isChain ? 'Share of time' : 'Mean tokens';
  charts[isChain ? 'Time shares' : 'Means'] = {
    type: 'bars',
    title: `${yLabel} on a sample path`,
    xLabel: isChain ? 'State' : 'Place',
    yLabel,
    bars,
    lying: false,
  };
  return charts;
}
