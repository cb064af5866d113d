import fc from 'fast-check';
import { expect, it } from 'vitest';
import { analyse, expectClose, modelOf, monitor, named, path, randomNets, solveAll } from '../../testing/models';
import { ProblemList } from '../base/problem';
import { compileNet } from '../kinds/net/compile';
import { NetSystem } from '../kinds/net/firing';
import { Scope } from '../scope/scope';
import { explore } from './explore';
import { eventOf, retimed } from './graph';
import { byPriority, enabledIn } from './transitionSystem';

function systemOf(file) {
  const scope = new Scope(modelOf(file));
  return new NetSystem(scope.model, compileNet(scope));
}

/** Every firing, found by asking the system about every event in every marking. */
function firingsPlainly(system) {
  const markings = new Map([[system.initial.join(), system.initial]]);
  const firings = [];
  for (const marking of markings.values()) {
    for (const event of enabledIn(system, byPriority(system), marking)) {
      const [next, places, tokens] = [marking.slice(), marking.slice(), marking.slice()];
      for (let i = system.fire(event, marking, places, tokens) - 1; i >= 0; i--) next[places[i]] = tokens[i];
      if (!markings.has(next.join())) markings.set(next.join(), next);
      firings.push(`${marking} ${event} ${system.rateOrWeight(event, marking)} ${next}`);
    }
  }
  return firings.sort().join('\n');
}

function firingsOf(graph, system) {
  const { edges, markings } = graph;
  const at = (m) => markings.read(m, system.initial.slice());
  const firings = [];
  for (let m = 0; m < markings.count; m++)
    for (let e = edges.rowStart[m]; e < edges.rowStart[m + 1]; e++)
      firings.push(`${at(m)} ${eventOf(graph, e)} ${edges.values[e]} ${at(edges.columns[e])}`);
  return firings.sort().join('\n');
}

function expectPlainGraph(file) {
  const system = systemOf(file);
  const graph = explore(system, 1e6, monitor);
  expect(firingsOf(graph, system) === firingsPlainly(system)).toBe(true);
  return graph;
}

it('finds the firings that a plain search finds', () =>
  fc.assert(
    fc.property(randomNets({ immediate: true }), (file) => void expectPlainGraph(file)),
    { numRuns: 300 },
  ));

it.each([20, 200])('tells apart rates that differ in each of %i² markings', (room) => {
  const graph = expectPlainGraph({
    kind: 'net',
    places: ['a', 'b'].map((name) => ({ name, capacity: room })),
    transitions: ['in', 'on', 'out'].map((name, t) => ({ name, rate: `${t + 1} + #a + #b / 1024` })),
    arcs: path('in > a > on > b > out'),
  });
  expect(graph.edges.codes.BYTES_PER_ELEMENT).toBe(room === 20 ? 2 : 4);
});

it('repacks markings that outgrow their words', () => {
  const names = Array.from({ length: 12 }, (_, p) => `p${p}`);
  const graph = expectPlainGraph({
    kind: 'net',
    places: names.map((name, p) => ({ name, tokens: p === 0 ? 3 : 0 })),
    transitions: names.map((_, t) => ({ name: `t${t}`, rate: 1 })),
    arcs: names.flatMap((name, p) => [
      { from: name, to: `t${p}`, multiplicity: 5 ** p },
      { from: `t${p}`, to: names[(p + 1) % 12], multiplicity: 5 ** ((p + 1) % 12) },
    ]),
  });
  expect(graph.markings.layout.words).toBeGreaterThan(4);
});

it('uses a graph again only where other parameters leave it as it is', () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(randomNets({ immediate: true }), fc.constantFrom(1, 2, 2), fc.constantFrom(0, 0.5, 7), (file, k, r) => {
      const other = systemOf({ ...file, parameters: named({ k, r }) });
      const graph = retimed(explore(systemOf(file), 1e6, monitor), other);
      outcomes.add(graph !== undefined);
      if (graph) expect(firingsOf(graph, other)).toBe(firingsPlainly(other));
      else expect([k, r]).not.toEqual([2, 7]);
    }),
    { numRuns: 300 },
  );
  expect(outcomes.size).toBe(2);
});

it('gives the same throughputs in one pass forwards as transition by transition backwards', () => {
  let compared = 0;
  fc.assert(
    fc.property(randomNets({ immediate: true }), (file) => {
      const { analysis } = new ProblemList().attempt(() => analyse(modelOf(file))) ?? {};
      if (!analysis?.space.vanishing) return;
      compared++;
      const atOnce = [...analysis.space.throughputs(analysis.longRun().vector).values()];
      const rates = file.transitions.map(({ name }) => `steady(rate(${name}))`);
      solveAll(modelOf(file), rates).forEach(({ value }, t) => expectClose(atOnce[t], value));
    }),
    { numRuns: 600 },
  );
  expect(compared).toBeGreaterThan(50);
});
