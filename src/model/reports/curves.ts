import { ProblemList } from '../base/problem';
import { nodesOfType, occupiedNodes } from '../document/model';
import { gainsAndLosses, namedRewardVector } from '../measures/rewards';
import { timeGrid } from '../measures/timeGrid';
import { joinMethods } from '../solvers/core/solution';
import type { Observable, TransientSeries } from '../solvers/transient/transientSeries';
import { chooseHorizon } from './horizon';
import { stateKey } from './plotting';
import { largestEntries } from './steadyReport';
import { errorBesideHeight, type ViewContext } from './view';

/** Up to this many states or places are all shown. Of more, the leading few are. */
const ALL_SHOWN = 12;
const FEW_SHOWN = 8;
const MAX_PLAYED_NODES = 100;
const MAX_PLAYED_STATES = 5000;

export interface Series {
  /** The id of a node or a reward, or the key of a state that is not drawn. */
  key: string;
  label: string;
  values: Float64Array;
}

export interface Curves {
  times: number[];
  states: Series[];
  places: Series[];
  /** Every drawn state or place, to play on the drawing. Empty for a model too large for that. */
  nodes: Series[];
  rewards: (Series & { accumulated: Float64Array })[];
  method: string;
  /** The largest error of a point, relative to the height of its curve. */
  error: number;
}

/** π(t), mean tokens and the reward curves, all from one pass. */
export function curves({ scope, analysis, request }: ViewContext): Curves {
  const { space, size, discrete } = analysis;
  const times = timeGrid(request.horizon ?? chooseHorizon(analysis).time, discrete);
  const keyOf = (state: number): string => stateKey({ node: space.nodeOf?.(state), state });

  const drawn = new Map(nodesOfType(scope.model, 'state').map(({ id }, state) => [id, state]));
  const picked = request.states?.map((key) => drawn.get(key) ?? Number(key.slice(1))).filter((state) => state < size);
  const states = picked ?? largestEntries(chooseHorizon(analysis).peaks, size <= ALL_SHOWN ? size : FEW_SHOWN);
  states.sort((a, b) => a - b);

  const allPlaces = nodesOfType(scope.model, 'place');
  const places = request.places
    ? allPlaces.filter(({ id }) => request.places?.includes(id))
    : allPlaces.slice(0, allPlaces.length <= ALL_SHOWN ? ALL_SHOWN : FEW_SHOWN);
  const occupied = occupiedNodes(scope.model);
  const played = size <= MAX_PLAYED_STATES && occupied.length <= MAX_PLAYED_NODES ? occupied : [];
  const followed = played.length > 0 ? played : places;
  const occupancies = followed.map(({ id }): Observable => {
    const occupancy = space.occupancy(id);
    return drawn.get(id) ?? new Float64Array(size).map((_, state) => occupancy(state));
  });

  // A reward's faults are reported with its long-run value.
  const rewards = scope.model.rewards.flatMap((reward) => {
    const vector = new ProblemList().attempt(() => namedRewardVector(scope, analysis, reward));
    return vector ? [{ reward, parts: gainsAndLosses(vector) }] : [];
  });

  const observables: Observable[] = [...occupancies, ...states, ...rewards.flatMap(({ parts }) => parts)];
  const { allSeries, methods } = analysis.transient(times, observables);
  const error = errorBesideHeight(allSeries);
  const next = (): TransientSeries => allSeries.shift() as TransientSeries;
  const nodes = followed.map(({ id, name }) => ({ key: id, label: name, values: next().instant }));
  return {
    times,
    nodes: played.length > 0 ? nodes : [],
    states: states.map((state) => ({ key: keyOf(state), label: space.label(state), values: next().instant })),
    places: nodes.filter(({ key }) => places.some(({ id }) => id === key)),
    rewards: rewards.map(({ reward, parts }) => {
      const [gains, losses] = parts.map(next);
      const net = (key: 'instant' | 'accumulated'): Float64Array =>
        gains[key].map((value, t) => value - (losses?.[key][t] ?? 0));
      return { key: reward.id, label: reward.name, values: net('instant'), accumulated: net('accumulated') };
    }),
    method: joinMethods(methods),
    error,
  };
}
