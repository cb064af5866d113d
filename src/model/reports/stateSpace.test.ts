import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cycle, generalQueue, path, queue, randomNets, ring } from '../../testing/models';
import { EFFORT } from '../../testing/setup';
import { contextOf, forkJoin, stateSpaceOf } from '../../testing/stateSpace';
import { ModelError } from '../base/problem';
import { contains, overlap, samples } from '../drawing/geometry';
import { gameGraph } from './gameGraph';

const textOf = (label) => label?.marks.flatMap(({ text }) => text ?? []).join(' ');
const labelsOf = ({ diagram }) => diagram.scenes[0].arcs.flatMap(({ label }) => textOf(label) ?? []);
const namesOf = ({ diagram }) => diagram.nodes.map(({ text }) => text);

function expectNodesClear({ nodes, arcs }) {
  const boxes = nodes.map(({ centre, outline }) => ({ ...centre, ...outline }));
  expect(boxes.filter((box, i) => boxes.slice(0, i).some((other) => overlap(box, other)))).toEqual([]);
  const points = arcs.flatMap(({ curve }) => samples(curve, 6));
  expect(points.every(({ x, y }) => Number.isFinite(x + y))).toBe(true);
  expect(nodes.filter(({ centre, outline }) => points.some((point) => contains(outline, centre, point, -2)))).toEqual(
    [],
  );
}

describe('the graphs of a net', () => {
  it('counts the ways to put n jobs at k stations, and one arc for each busy station', () => {
    // C(10, 3) markings. A station is busy in C(9, 3) of them.
    const report = stateSpaceOf(ring(7, [1, 2, 3, 4]));
    expect(report.counts).toEqual({ markings: 120, vanishing: 0, arcs: 4 * 84 });
    expect(report.partial).toBe(false);
    expect(report.diagram.nodes).toHaveLength(120);
    expectNodesClear(report.diagram.scenes[0]);
  });

  it('writes markings as vectors in the order of the places, and finds them by their first entries', () => {
    const report = stateSpaceOf(ring(2, [1, 2, 3]), { vectors: true, search: '(1' });
    expect(report.places).toEqual(['q0', 'q1', 'q2']);
    expect(namesOf(report).toSorted()).toEqual(['(0 0 2)', '(0 1 1)', '(0 2 0)', '(1 0 1)', '(1 1 0)', '(2 0 0)']);
    expect(report.list.map(({ label }) => label)).toEqual(['(1 1 0)', '(1 0 1)']);
  });

  it('names the timed transitions on the reduced graph', () => {
    expect(labelsOf(stateSpaceOf(forkJoin(1), { stage: 'reduced' }))).toEqual(
      expect.arrayContaining(['par1 38', 'par1 2', 'par2 57', 'par2 3', 'newdata 37']),
    );
    const twoWays = cycle(1, 2);
    twoWays.transitions.push({ name: 'also', rate: 4 });
    twoWays.arcs.push(...path('p0 > also > p1'));
    expect(labelsOf(stateSpaceOf(twoWays, { stage: 'reduced' }))).toContain('t0, also 5');
  });

  it('gives a net with clocks only its reachability graph, with the delays on it', () => {
    const report = stateSpaceOf(generalQueue(2, 0.5, 'deterministic(3)'), { stage: 'reduced' });
    expect(report.stages).toEqual(['reachability']);
    expect(labelsOf(report)).toContain('out deterministic(3)');
  });

  it('fits the fork and join with two tokens into a laptop window, with no label on anything else', () => {
    const { counts, diagram } = stateSpaceOf(forkJoin(2));
    expect(counts).toEqual({ markings: 38, vanishing: 18, arcs: 62 });
    const scene = diagram.scenes[1];
    expect(Math.min(1180 / scene.bounds.width, 600 / scene.bounds.height)).toBeGreaterThan(0.75);
    expect(scene.arcs.filter(({ label }) => label?.crowded)).toEqual([]);
    expect(Math.min(...scene.nodes.slice(1).map(({ centre }) => centre.y))).toBeGreaterThan(scene.nodes[0].centre.y);
    expectNodesClear(scene);
  });

  it('runs no arc through a marking of a random net', () => {
    const isClear = (file, stage) => {
      try {
        stateSpaceOf(file, { stage, eliminationStep: 1 }).diagram?.scenes.forEach(expectNodesClear);
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
      }
    };
    const stages = fc.constantFrom('reachability', 'elimination', 'reduced');
    fc.assert(fc.property(randomNets({ immediate: true }), stages, isClear), { numRuns: 50 * EFFORT });
  });
});

describe('a graph of more than 300 markings', () => {
  // Marking n of a queue has n jobs.
  const jobsIn = (request) => stateSpaceOf(queue(300, 0.5), request).diagram.nodes.map(({ id }) => Number(id));

  it('is unfolded from the start, one marking at a time', () => {
    expect(stateSpaceOf(queue(299, 0.5)).partial).toBe(false);
    const { partial, diagram } = stateSpaceOf(queue(300, 0.5));
    expect(partial).toBe(true);
    expect(diagram.nodes.filter(({ folded }) => folded).map(({ text }) => text)).toEqual(['8·q']);
    expect(jobsIn({ unfolded: [8, 9] })).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  });

  it('starts again from any marking, and passes over one that no longer exists', () => {
    expect(jobsIn({ unfolded: [200, 999] }).toSorted()).toEqual([196, 197, 198, 199, 200, 201, 202, 203, 204]);
  });

  it('is drawn about the position of the token game', () => {
    const { tokens } = gameGraph(contextOf(queue(300, 0.5), { position: [150] }));
    expect(tokens).toEqual(expect.arrayContaining([[149], [150], [151]]));
  });
});
