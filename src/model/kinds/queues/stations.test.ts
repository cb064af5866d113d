import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { expectClose, modelOf, sessionOf, solveAll } from '../../../testing/models';
import { ask } from '../../../testing/questions';
import { simulateAll } from '../../../testing/simulation';
import { byChain, network, reportOf, studied } from '../../../testing/systems';
import { rename, setClasses } from '../../document/edits';
import { readModelFile, writeModelFile } from '../modelFile';
import { networkFromDemands } from './fromDemands';

const single = (fields, more = {}) => ({ ...network([{ name: 'q', ...fields }]), ...more });
const solve = (file, measure) => solveAll(modelOf(file), [measure])[0];
const factorial = (n) => (n > 1 ? n * factorial(n - 1) : 1);
const sum = (count, term) => Array.from({ length: count }, (_, k) => term(k)).reduce((a, b) => a + b, 0);

function expectValues(file, values, tolerance = 1e-8) {
  const results = solveAll(modelOf(file), Object.keys(values));
  Object.values(values).forEach((value, i) => {
    expect(results[i].accurate, Object.keys(values)[i]).toBe(true);
    expectClose(results[i].value, value, tolerance);
  });
}

function expectAsSimulated(file, measures) {
  const model = modelOf(file);
  const { results } = simulateAll(model, measures, { precision: 0.02, firings: 250_000 });
  solveAll(model, measures).forEach(({ value }, i) =>
    expect(Math.abs(value - results[i].value), measures[i]).toBeLessThan(2 * (results[i].high - results[i].low)),
  );
}

describe('a single queue', () => {
  it.each([0.5, 0.9999])(
    "gives M/D/1 at the load %d Pollaczek and Khinchine's mean, and its first probabilities",
    (ρ) =>
      expectValues(single({ arrivalRate: ρ, service: 'deterministic(1)' }), {
        'steady(#q)': ρ + ρ ** 2 / (2 * (1 - ρ)),
        'steady(max(#q - 1, 0))': ρ ** 2 / (2 * (1 - ρ)),
        'steady(#q == 1)': (1 - ρ) * Math.expm1(ρ),
        'steady(#q == 2)': (1 - ρ) * (Math.exp(2 * ρ) - Math.exp(ρ) * (1 + ρ)),
      }),
  );

  it('keeps the mean wait of a heavy tail', () =>
    expectValues(single({ arrivalRate: 0.1, service: 'lognormal(0, 2)' }), {
      'steady(max(#q - 1, 0))': (0.01 * Math.exp(8)) / (2 * (1 - 0.1 * Math.exp(2))),
    }));

  it("gives the wait of M/D/1 Erlang's distribution", () => {
    const cdf = (t) =>
      0.3 * sum(Math.floor(t) + 1, (k) => (Math.exp(0.7 * (t - k)) * (0.7 * (k - t)) ** k) / factorial(k));
    expectValues(single({ arrivalRate: 0.7, service: 'deterministic(1)' }), {
      'waitCdf(q, 0.4)': cdf(0.4),
      '1 - waitCdf(q, 3.3)': 1 - cdf(3.3),
      'responseCdf(q, 3.7)': cdf(2.7),
      'responseCdf(q, 0.9)': 0,
      'responseQuantile(q, 0.2)': 1,
      [`waitQuantile(q, ${cdf(2.5)})`]: 2.5,
    });
  });

  it('finds the exponential times of M/M/1 by the renewal equation', () =>
    expectValues(single({ arrivalRate: 0.6, service: 'weibull(1, 1)' }), {
      '1 - waitCdf(q, 3)': 0.6 * Math.exp(-1.2),
      '1 - responseCdf(q, 30)': Math.exp(-12),
      'responseCdf(q, 0.01)': -Math.expm1(-0.004),
    }));

  it('gives E2/M/1 the root of its quadratic', () => {
    // σ = (2/(2 + 2(1 − σ)))², with the root 1 divided out.
    const σ = (3 - Math.sqrt(5)) / 2;
    expectValues(single({ interarrival: 'erlang(2, 2)', rate: 2 }), {
      'steady(#q)': 0.5 / (1 - σ),
      '1 - waitCdf(q, 1)': σ * Math.exp(-2 * (1 - σ)),
      'responseQuantile(q, 0.9)': Math.log(10) / (2 * (1 - σ)),
    });
  });

  it('solves phase types at several servers as a long finite queue does', () => {
    const fields = { interarrival: 'hyperexponential(0.3, 1, 0.7, 3)', service: 'erlang(2, 3)', servers: 3 };
    const measures = ['steady(#q)', 'steady(#q == 4)', 'steady(max(#q - 3, 0))'];
    const chain = byChain(single({ ...fields, capacity: 50 }), measures);
    expectValues(single(fields), Object.fromEntries(measures.map((measure, i) => [measure, chain[i].value])));
  });

  it('gives exponential stages at three servers the wait of M/M/3, at a heavy load too', () => {
    const waits = (a) => 1 / (1 + ((1 - a / 3) * 6 * (1 + a + a ** 2 / 2)) / a ** 3);
    const fields = { service: 'hyperexponential(0.5, 1, 0.5, 1)', servers: 3 };
    expectValues(single({ ...fields, arrivalRate: 2.4 }), { '1 - waitCdf(q, 2)': waits(2.4) * Math.exp(-1.2) });
    expectValues(single({ ...fields, arrivalRate: 2.9997 }), { 'steady(#q)': 2.9997 + waits(2.9997) * 9999 }, 1e-7);
  });

  it("gives M/G/2/2 Erlang's loss, and a shared processor the mean of M/M/1", () => {
    expectValues(single({ arrivalRate: 1, service: 'uniform(1, 3)', servers: 2, capacity: 2 }), {
      'steady(#q == 2)': 0.4,
      'responseCdf(q, 1.5)': 0.25,
    });
    expectValues(single({ arrivalRate: 0.6, service: 'uniform(0.5, 2)', discipline: 'ps' }), { 'steady(#q)': 3 });
  });

  it('gives a job that gets into M/M/1/2 one or two services', () =>
    expectValues(single({ arrivalRate: 3, rate: 1, capacity: 2 }), {
      '1 - responseCdf(q, 2)': Math.exp(-2) * (1 + 0.75 * 2),
    }));

  it('sums a rate that depends on the load past a valley', () => {
    expectValues(single({ arrivalRate: 3, rate: '2*#q' }), { 'steady(#q == 2)': 1.125 * Math.exp(-1.5) });
    const logs = [0];
    for (let n = 1; n < 3000; n++) logs.push(logs[n - 1] + (n > 1100 && n <= 2400 ? Math.LN2 : -Math.LN2));
    const mean = sum(3000, (n) => n * Math.exp(logs[n])) / sum(3000, (n) => Math.exp(logs[n]));
    expectValues(single({ arrivalRate: 1, rate: '#q > 1100 && #q <= 2400 ? 0.5 : 2' }), { 'steady(#q)': mean });
  });

  it.each([
    [{ rate: 1, service: 'uniform(1, 2)' }, 'steady(#q)', /"q": its service time is given as well as a rate/],
    [{ arrivalRate: 1, rate: '5 - #q' }, 'steady(#q)', /"q": its rate 5 - #q is 0 when q = 5/],
    [{ arrivalRate: 1, service: 'uniform(1, 2)' }, 'steady(#q)', /"q" is unstable.*1\.5/],
    [{ arrivalRate: 1, rate: '0.5 + 9/#q' }, 'steady(#q)', /"q" is unstable/],
    [{ arrivalRate: 1, service: 'uniform(1, 2)', servers: 2 }, 'steady(#q)', /"q" runs several services of uniform/],
    [{ arrivalRate: 1, rate: 2, discipline: 'ps' }, 'waitCdf(q, 1)', /"q" shares its processor/],
    [{ arrivalRate: 1, rate: 2, discipline: 'ps' }, 'responseCdf(q, 1)', /at "q" has no numerical solution/],
    [{ arrivalRate: 1, rate: 2 }, 'waitCdf(r, 1)', /no such station/],
  ])('refuses %j by name', (fields, measure, message) => expect(() => solve(single(fields), measure)).toThrow(message));
});

describe('a network', () => {
  const tandem = (first, second) =>
    network(
      [
        { name: 'a', arrivalRate: 1, ...first },
        { name: 'b', ...second },
      ],
      [['a', 'b']],
    );

  it('with blocking and no waiting room has the throughput of its five states', () =>
    // With all rates 1, the states 00, 10, 01, 11 and blocked have the weights 2, 3, 2, 1 and 1.
    expectValues(tandem({ rate: 1, capacity: 1 }, { rate: 1, capacity: 1, whenFull: 'block' }), {
      'steady(rate(b))': 4 / 9,
      'steady(#a)': 5 / 9,
    }));

  it('loses the jobs that find a station full, which are Poisson behind M/M/1', () =>
    expectValues(
      tandem({ rate: 2 }, { rate: 2, capacity: 1, whenFull: 'lose' }),
      { 'steady(rate(b))': 2 / 3, 'steady(#a)': 1 },
      1e-6,
    ));

  it('agrees with its simulation where jobs are blocked from two stations, and served in stages', () =>
    expectAsSimulated(
      network(
        [
          { name: 'a', interarrival: 'erlang(2, 2)', service: 'erlang(2, 3)', servers: 2, capacity: 3 },
          { name: 'b', arrivalRate: 1, rate: 4, capacity: 2 },
          { name: 'c', rate: 1.5, capacity: 1, whenFull: 'block' },
        ],
        [
          ['a', 'c', 0.8],
          ['b', 'c'],
        ],
      ),
      ['steady(#a)', 'steady(rate(b))', '1 - responseCdf(c, 1)'],
    ));

  it('gives a job in a closed loop the wait that the arrival theorem says', () =>
    expectValues(
      network(
        [
          { name: 'a', rate: 1, jobs: 2 },
          { name: 'b', rate: 3 },
        ],
        [
          ['a', 'b'],
          ['b', 'a'],
        ],
      ),
      { '1 - waitCdf(a, 1)': 0.75 * Math.exp(-1) },
    ));

  const switching = {
    ...network([{ name: 'cpu', arrivalRate: [1, 0], rate: [4, 2], discipline: 'ps' }], [], ['first', 'second']),
    routes: [{ from: 'cpu', to: 'cpu', probability: [0.5, 0], becomes: 'second' }],
  };

  it('shares the jobs at a station between the classes that they pass through', () =>
    expectValues(switching, { 'steady(#"cpu.second")': 0.5, 'steady(rate(cpu))': 1.5 }));

  it('keeps its new fields through a file, and through new names', () => {
    const model = structuredClone(modelOf({ ...switching, measures: [{ value: 'responseCdf(cpu, 1)' }] }));
    Object.assign(model.nodes[0], { rate: '', service: 'uniform(0, 1); erlang(2, 4)', whenFull: 'block' });
    setClasses(model, ['first', 'later']);
    rename(model, model.nodes[0].id, 'the cpu');
    const { nodes, arcs, measures } = readModelFile(writeModelFile(model));
    expect([nodes[0].service, nodes[0].whenFull, arcs[0].becomes, measures[0].value]).toEqual([
      'uniform(0, 1); erlang(2, 4)',
      'block',
      'later',
      'responseCdf("the cpu", 1)',
    ]);
  });

  it('shows the traffic and the highest arrival rate when it is unstable', () => {
    const { rows, remark } = reportOf(tandem({ rate: 2 }, { rate: 0.8 }), 'stations');
    expect(rows[1]).toEqual(['b', 1.25, 1, 1, 1.25]);
    expect(remark).toMatch(/below 0\.8 .*"b"/);
  });

  it("labels Allen and Cunneen's value for M/D/2, which is half the wait of M/M/2", () => {
    const { rows, remark } = reportOf(
      single({ arrivalRate: 1, service: 'deterministic(1)', servers: 2 }),
      'approximation',
    );
    expect([rows, remark]).toEqual([
      [['steady(#q)', 1.17]],
      expect.stringMatching(/Allen and Cunneen's approximation/),
    ]);
  });

  it('that is made from demands has the values of mean value analysis, in its table and its chart', () => {
    const stations = [0.05, 0.08].map((demand, i) => ({ name: `s${i}`, demand, servers: 1 }));
    const file = networkFromDemands({ stations, workload: { jobs: 20, thinkTime: 2 } });
    const { lines } = reportOf(file, 'population');
    let [numbers, throughput] = [[0, 0], 0];
    for (let n = 1; n <= 20; n++) {
      const times = stations.map(({ demand }, i) => demand * (1 + numbers[i]));
      throughput = n / (2 + times[0] + times[1]);
      numbers = times.map((time) => time * throughput);
      expectClose(lines[0].values[n - 1], throughput, 1e-9);
      expectClose(lines[1].values[n - 1], Math.min(n / 2.13, 12.5), 1e-9);
    }
    const system = reportOf(file, 'stations').rows.at(-1);
    [throughput, 20 / throughput - 2, 0.13].forEach((value, k) => expectClose(system[[2, 5, 7][k]], value, 1e-9));
  });
});

describe('an open queue has formulas', () => {
  const parameters = [
    { name: 'λ', value: 0.5 },
    { name: 'μ', value: 1 },
  ];
  const [λ, μ] = [0.7, 1.9];
  const ρ = λ / μ;

  it.each([
    [{}, 'steady(#q)', ρ / (1 - ρ)],
    [{}, 'steady(#q^2)', (ρ * (1 + ρ)) / (1 - ρ) ** 2],
    [{}, 'responseCdf(q, 2)', -Math.expm1(-2 * (μ - λ))],
    [{ servers: 2 }, 'steady(#q)/λ', (4 * μ) / (4 * μ ** 2 - λ ** 2)],
    [{ servers: 'infinite' }, 'steady(max(#q - 1, 0))', ρ - 1 + Math.exp(-ρ)],
    [{ rate: '', service: 'deterministic(1/μ)' }, 'steady(max(#q - 1, 0))', ρ ** 2 / (2 * (1 - ρ))],
  ])('for %j and %s', (fields, measure, expected) => {
    const file = single({ arrivalRate: 'λ', rate: 'μ', ...fields }, { parameters, measures: [{ value: measure }] });
    const session = sessionOf(modelOf(file));
    const { text } = studied('exact', session.model, ['λ', 'μ']).get(session.model.measures[0].id);
    expectClose(session.withParameters(new Map(Object.entries({ λ, μ }))).solve(text).value, expected, 1e-12);
  });
});

it.each([
  [{}, 'M/M/1', '\\pi_0 = 0.5'],
  [{ servers: 2 }, 'M/M/m', 'C = 0.1'],
  [{ servers: 'infinite' }, 'M/M/∞', '\\pi_0 = 0.606531'],
  [{ capacity: 2 }, 'M/M/1/K', '\\pi_K = 0.142857'],
  [{ servers: 2, capacity: 2 }, 'M/M/m/m', 'B = 0.0769231'],
  [{ rate: '', service: 'deterministic(0.5)' }, 'M/G/1', 'E[W] = 0.25'],
  [{ arrivalRate: '', interarrival: 'erlang(2, 2)' }, 'G/M/1', '\\sigma = 0.381966'],
])('derives %j as %s', (fields, type, value) => {
  const { steps } = reportOf(single({ arrivalRate: 1, rate: 2, ...fields }), 'working');
  const lines = steps
    .find(({ title }) => title === `The ${type} queue`)
    .blocks.flatMap((block) => block.equations ?? []);
  for (const { tex } of lines) katex.renderToString(tex);
  expect(lines.at(-1).tex).toContain(`{${value}}`);
});

it.each([
  ['P(wait > 2)', 0.5 * Math.exp(-2)],
  ['probability of waiting', 0.5],
  ['P(response time at q <= 1)', 1 - Math.exp(-1)],
  ['95th percentile of the response time', Math.log(20)],
  ['median response time at q', Math.LN2],
])('reads "%s" for M/M/1', (question, value) =>
  expectClose(ask(modelOf(single({ arrivalRate: 1, rate: 2 })), question), value, 1e-8),
);
