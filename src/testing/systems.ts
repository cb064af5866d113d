import fc from 'fast-check';
import { STUDIES } from '../api/studies';
import { modelOf, sessionOf, solveAll } from './models';

const count = (flags) => flags.filter(Boolean).length;

/** Whether a gate has failed, from whether its inputs have. */
const RULES = {
  series: (inputs) => inputs.includes(true),
  parallel: (inputs) => !inputs.includes(false),
  or: (inputs) => inputs.includes(true),
  and: (inputs) => !inputs.includes(false),
  inhibit: ([a, b]) => a && b,
  not: ([a]) => !a,
  xor: ([a, b]) => a !== b,
  kOfN: (inputs, k, kind) => (kind === 'blocks' ? inputs.length - count(inputs) < k : count(inputs) >= k),
};

export const partsOf = (file) => file.links ?? file.components;

/** Straight from the file. @param failed a set of names. */
export function isDown(file, failed) {
  if (file.kind === 'graph') {
    const reached = new Set([file.source]);
    for (const node of reached)
      for (const { name, from, to, directed } of file.links) {
        if (!failed.has(name) && from === node) reached.add(to);
        if (!failed.has(name) && to === node && !directed) reached.add(from);
      }
    return !reached.has(file.sink);
  }
  const of = (name) => {
    const gate = file.gates.find((each) => each.name === name);
    return gate ? RULES[gate.kind](gate.inputs.map(of), gate.k, file.kind) : failed.has(name);
  };
  return of(file.top);
}

export const subsetsOf = (names) => names.reduce((sets, name) => sets.flatMap((set) => [set, [...set, name]]), [[]]);

/** The probability of an event, summed over every set of failed components. */
export function bruteForce(file, holds, chanceOf = (part) => part.failureProbability) {
  const parts = partsOf(file);
  return subsetsOf(parts.map(({ name }) => name))
    .map((names) => new Set(names))
    .filter(holds)
    .map((failed) => parts.reduce((p, part) => p * (failed.has(part.name) ? chanceOf(part) : 1 - chanceOf(part)), 1))
    .reduce((a, b) => a + b, 0);
}

export const CHANCES = fc.record({ failureProbability: fc.constantFrom(0.5, 0.1, 0.03, 0.9, 1e-9, 1e-30) });
export const RATES = fc.record({ failureRate: fc.constantFrom(0.2, 1, 3) });
export const REPAIRS = fc.record({ failureRate: fc.constantFrom(0.2, 1, 3), repairRate: fc.constantFrom(0, 2, 7) });

/** Each gate takes components and earlier gates, any of them any number of times. */
export function randomHierarchies(kind, rules, failing, size = 6) {
  const gate = fc.tuple(fc.constantFrom(...rules), fc.array(fc.nat(99), { minLength: 2, maxLength: 4 }), fc.nat(9));
  return fc
    .tuple(fc.array(failing, { minLength: size, maxLength: size }), fc.array(gate, { minLength: 2, maxLength: 6 }))
    .map(([parts, gates]) => ({
      kind,
      components: parts.map((part, i) => ({ name: `c${i}`, ...part })),
      gates: gates.map(([rule, picks, k], g) => {
        const names = picks.map((pick) => pick % (size + g)).map((i) => (i < size ? `c${i}` : `g${i - size}`));
        const inputs = [...(g > 0 ? [`g${g - 1}`] : []), ...names].slice(0, { not: 1, xor: 2, inhibit: 2 }[rule]);
        return { name: `g${g}`, kind: rule, inputs, k: rule === 'kOfN' ? 1 + (k % inputs.length) : undefined };
      }),
      top: `g${gates.length - 1}`,
    }));
}

/**
 * A standby gate on c0, c1 and perhaps a gate on c2 and c3, under a top gate that also takes c4 and may look at c0 again.
 * The components c1, c3 and c4 may have copies.
 */
export function randomStandby(failing, { idleRates, coverages, copies }) {
  const any = fc.constantFrom;
  const part = fc
    .tuple(failing, any(undefined, ...idleRates))
    .map(([fields, idleRate]) => ('failureProbability' in fields ? fields : { ...fields, idleRate }));
  const standby = fc.record({ kind: any('standby'), k: any(undefined, 1, 2), coverage: any(undefined, ...coverages) });
  const plain = fc.record({ kind: any('series', 'parallel') });
  return fc
    .record({
      parts: fc.array(part, { minLength: 5, maxLength: 5 }),
      counts: fc.array(any(undefined, ...copies), { minLength: 5, maxLength: 5 }),
      inner: fc.oneof(standby, plain),
      outer: standby,
      inputs: any(['c0', 'c1'], ['c1', 'c0'], ['c0', 'inner', 'c1'], ['inner', 'c1', 'c0']),
      top: plain,
      again: any([], [], ['c0']),
    })
    .map(({ parts, counts, inner, outer, inputs, top, again }) => ({
      kind: 'blocks',
      components: parts.map((fields, i) => ({
        name: `c${i}`,
        ...fields,
        copies: i === 0 || i === 2 ? undefined : counts[i],
      })),
      gates: [
        { name: 'inner', ...inner, inputs: ['c2', 'c3'] },
        { name: 'outer', ...outer, inputs },
        { name: 'all', ...top, inputs: ['outer', 'c4', ...again] },
      ],
      top: 'all',
    }))
    .map((file) =>
      file.gates[1].inputs.includes('inner')
        ? file
        : { ...file, components: file.components.toSpliced(2, 2), gates: file.gates.slice(1) },
    );
}

export function randomGraphs(failing, most = 9) {
  const node = fc.constantFrom('s', 'a', 'b', 'c', 't');
  return fc
    .array(fc.tuple(node, node, fc.boolean(), failing), { minLength: 4, maxLength: most, size: 'max' })
    .map((links) => ({
      kind: 'graph',
      source: 's',
      sink: 't',
      links: links.map(([from, to, directed, part], i) => ({ name: `c${i}`, from, to, directed, ...part })),
    }))
    .filter((file) => !isDown(file, new Set()));
}

/** The measures by the Markov chain of the equivalent net, which shares no code with the kind's own solver. */
export function byChain(file, measures) {
  const net = sessionOf(modelOf(file)).markovModel();
  return solveAll(net.scope.model, measures.map(net.text));
}

export const studied = (study, model, input) => [...STUDIES[study](sessionOf(model), input)].at(-1);
export const reportOf = (file, name, more = {}) => studied('kindReport', modelOf(file), { name, ...more });

export const network = (stations, routes = [], classes = undefined) => ({
  kind: 'queues',
  classes,
  stations,
  routes: routes.map(([from, to, probability = 1]) => ({ from, to, probability })),
});

/** Three stations with random routes. Each has one on to the next, so that none is cut off. */
export function randomClosed(classes, most) {
  const each = (item) => fc.array(item, { minLength: classes.length, maxLength: classes.length });
  const station = fc.record({
    rate: fc.oneof(fc.constantFrom(0.5, 2), each(fc.constantFrom(0.7, 1, 3))),
    servers: fc.constantFrom(1, 1, 2, 'infinite'),
    discipline: fc.constantFrom('fcfs', 'ps', 'lcfs'),
    onward: each(fc.constantFrom(1, 0.5, 0.2)),
    other: fc.nat(2),
  });
  return fc
    .tuple(fc.tuple(station, station, station), each(fc.integer({ min: 1, max: most })))
    .map(([stations, jobs]) =>
      network(
        stations.map(({ rate, servers, discipline }, i) => ({
          name: `s${i}`,
          rate,
          servers,
          discipline,
          jobs: i === 0 ? jobs : 0,
        })),
        stations.flatMap(({ onward, other }, i) => [
          [`s${i}`, `s${(i + 1) % 3}`, onward],
          [`s${i}`, `s${other}`, onward.map((p) => 1 - p)],
        ]),
        classes.length > 1 ? classes : undefined,
      ),
    );
}
