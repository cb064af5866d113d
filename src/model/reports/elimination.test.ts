import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyse, expectClose, modelOf, path, randomNets } from '../../testing/models';
import { EFFORT } from '../../testing/setup';
import { forkJoin, stateSpaceOf } from '../../testing/stateSpace';
import { ModelError } from '../base/problem';
import { valueAt } from '../solvers/core/sparse';
import { Elimination, START } from './elimination';

const immediate = (name, weight) => ({ name, kind: 'immediate', weight });

/** The token starts in a, and goes back and forth between a and b in no time until it leaves for x or y. */
const LOOP = {
  kind: 'net',
  places: [{ name: 'a', tokens: 1 }, { name: 'b' }, { name: 'x' }, { name: 'y' }],
  transitions: [
    ...[immediate('ab', 1), immediate('ax', 1), immediate('ba', 1), immediate('by', 3)],
    { name: 'xa', rate: 2 },
    { name: 'yb', rate: 5 },
  ],
  arcs: ['a > ab > b', 'a > ax > x', 'b > ba > a', 'b > by > y', 'x > xa > a', 'y > yb > b'].flatMap(path),
};

/** Nets in which one token moves along random arcs. Half of the moves are immediate, so vanishing loops are common. */
const place = fc.integer({ min: 0, max: 5 });
const randomWalks = fc
  .array(fc.tuple(place, place, fc.integer({ min: 1, max: 9 })), { minLength: 10, maxLength: 20 })
  .map((moves) => ({
    kind: 'net',
    places: [0, 1, 2, 3, 4, 5].map((p) => ({ name: `p${p}`, tokens: Number(p === 0) })),
    transitions: moves.map(([from, , speed], t) =>
      from < 3 ? immediate(`t${t}`, speed) : { name: `t${t}`, rate: speed },
    ),
    arcs: moves.flatMap(([from, to], t) => path(`p${from} > t${t} > p${to}`)),
  }));

const stepOf = (file, eliminationStep) => stateSpaceOf(file, { stage: 'elimination', eliminationStep });
const calculationsOf = (file, step) =>
  stepOf(file, step).elimination.calculations.map(
    ({ from = 'start', to, calculation }) => `${from} ${to} ${calculation}`,
  );

describe('the elimination of vanishing markings', () => {
  it('splits the rate of a firing by the weights that follow it', () => {
    expect(calculationsOf(forkJoin(1), 5)).toEqual([
      '{p7, p4} {p6} 60 × 95/100 = 57',
      '{p7, p4} {p9} 60 × 5/100 = 3',
      '{p3, p8} {p6} 40 × 95/100 = 38',
      '{p3, p8} {p9} 40 × 5/100 = 2',
    ]);
  });

  it('sums the geometric series of a loop, also for the initial marking', () => {
    // From a, the token ends in x with the probability h = 1/2 + h/8, which is 4/7. From b that is 1/7.
    expect(calculationsOf(LOOP, 3)).toEqual(
      expect.arrayContaining([
        'start {x} 0.5 + 0.5 × 0.125 ÷ (1 − 0.125) = 0.571429',
        'start {y} 0.5 × 3/4 ÷ (1 − 0.125) = 0.428571',
        '{x} {y} 1 × 3/4 ÷ (1 − 0.125) = 0.857143',
        '{y} {x} 5 × 0.125 ÷ (1 − 0.125) = 0.714286',
      ]),
    );
  });

  it('draws a marking with its arcs, then the fused arcs, and at last the tangible markings alone', () => {
    const labels = (step) =>
      stepOf(forkJoin(1), step).diagram.scenes[0].arcs.map(({ label }) =>
        label?.marks.flatMap(({ text }) => text ?? []).join(' '),
      );
    expect(labels(4)).toContain('ok 95/100');
    expect(labels(4)).not.toContain('par1 38');
    expect(labels(5)).toContain('par1 38');
    expect(labels(5)).not.toContain('ok 95/100');
    expect(stepOf(forkJoin(1), 6).diagram.nodes.map(({ dashed }) => dashed)).toEqual(Array(6).fill(false));
  });

  it.each([
    ['nets', randomNets({ immediate: true }), 1],
    ['walks', randomWalks, 30],
  ])('ends in the chain of the solver for random %s', (_, nets, leastLoops) => {
    const seen = { loops: 0, vanishingStarts: 0 };
    const agrees = (file) => {
      let analysis;
      try {
        ({ analysis } = analyse(modelOf(file)));
      } catch (error) {
        if (error instanceof ModelError) return;
        throw error;
      }
      const { graph } = analysis.space;
      const elimination = new Elimination(graph);
      const steps = elimination.order.map((marking) => elimination.eliminate(marking));
      seen.loops += Number(steps.some(({ removed }) => removed.some(({ from, to }) => from === to)));
      seen.vanishingStarts += graph.explored.vanishing[0];

      const { rates, initial } = analysis.skeletonChain();
      const expectRow = (from, entries) => {
        const found = new Map(elimination.arcsFrom(from).map(({ to, value }) => [to, value]));
        expect(found.size).toBe(entries.length);
        for (const [state, value] of entries) expectClose(found.get(graph.markingOf(state)), value, 1e-12);
      };
      expectRow(
        START,
        [...initial.entries()].filter(([, probability]) => probability > 0),
      );
      for (let state = 0; state < rates.size; state++) {
        const entries = [];
        for (let e = rates.rowStart[state]; e < rates.rowStart[state + 1]; e++)
          entries.push([rates.columns[e], valueAt(rates, e)]);
        expectRow(graph.markingOf(state), entries);
      }
    };
    fc.assert(fc.property(nets, agrees), { numRuns: 300 * EFFORT });
    expect(seen.loops).toBeGreaterThanOrEqual(leastLoops);
    expect(seen.vanishingStarts).toBeGreaterThan(10);
  });
});
