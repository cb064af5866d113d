import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose, expectResult, modelOf, named, path, resultOf, sessionOf, solveAll } from '../../testing/models';
import { EFFORT } from '../../testing/setup';
import { infiniteBirthDeath } from '../kinds/net/infiniteBirthDeath';
import { exactSolverOf } from '../session/exact';

/** Jobs arrive in the place q, and are served. */
const queue = (arrive, serve, { places = [], transitions = [], arcs = [], ...rest } = {}) => ({
  kind: 'net',
  places: [{ name: 'q', tokens: rest.tokens }, ...places],
  transitions: [
    { name: 'arrive', ...(typeof arrive === 'object' ? arrive : { rate: arrive }) },
    { name: 'serve', ...(typeof serve === 'object' ? serve : { rate: serve }) },
    ...transitions,
  ],
  arcs: rest.only ?? [...path('arrive > q > serve'), ...arcs],
  parameters: rest.parameters,
  time: rest.time,
});
const sum = (count, term) => Array.from({ length: count }, (_, k) => term(k)).reduce((a, b) => a + b, 0);
const general = (delay) => ({ kind: 'general', delay });

describe('M/M/1', () => {
  it.each([0.5, 0.9, 0.9999])('has a geometric distribution at the load %s', (load) => {
    const answer = (measure) => resultOf(queue(load, 1), measure);
    expect(answer('steady(#q)').method).toBe('matrix-geometric');
    expectResult(answer('steady(#q)'), load / (1 - load), 1e-9);
    expectResult(answer('steady(#q^2) - steady(#q)^2'), load / (1 - load) ** 2, 1e-8);
    expectResult(answer('steady(#q >= 700)'), load ** 700, 1e-8);
    expectResult(answer('1 - steady(#q < 30)'), load ** 30, 1e-8);
    expectResult(answer('steady(max(#q - 1, 0)) / steady(rate(serve))'), load / (1 - load), 1e-8);
  });

  it.each([
    ['steady(0.5^#q)', 0.2 / 0.6],
    ['steady(#q - 2 * floor(#q / 2))', 0.8 / 1.8],
    ['sojourn(#q > 0)', 5],
    ['frequency(#q > 0)', 0.16],
    ['from(#q == 40, timeTo(#q == 0))', 200],
    ['from(#q == 1, timeVariance(#q == 0))', 1.8 / 0.2 ** 3],
    ['from(#q == 1, total(rate(serve), #q == 0))', 5],
    ['from(#q == 1, until(#q > 0, #q == 3))', 0.25 / (1.25 ** 3 - 1)],
    ['reach(#q == 100)', 1],
    ['timeTo(#q == 2)', 1 / 0.8 + 1.8 / 0.64],
    ['total(#q)', Infinity],
    ['derivative(steady(#q), λ)', 25],
    ['root(steady(#q) - 9, λ, 0.1, 2)', 0.9],
    ['timeQuantile(#q > 0, 0.5)', Math.LN2 / 0.8],
  ])('answers %s', (measure, expected) => {
    const result = resultOf(queue('λ', 1, { parameters: named({ λ: 0.8 }) }), measure);
    expectClose(result.value, expected, 1e-7);
    expect(result.accurate).toBe(true);
  });

  it('gives no mean that diverges', () => expect(() => resultOf(queue(0.8, 1), 'steady(1.3^#q)')).toThrow(/infinite/));

  it('does not vouch for a mean that diverges only far out', () => {
    expect(() => resultOf(queue(1, 2), 'steady(#q + exp(#q - 400))')).toThrow(/infinite/);
    expect(resultOf(queue(1, 2), 'steady(#q + 1.01^(#q * #q / 100))', { maxStates: 200 }).accurate).toBe(false);
  });

  it('has formulas and fractions', () => {
    const session = sessionOf(modelOf(queue('λ', 'μ', { parameters: named({ λ: 3, μ: 7 }) })));
    const exactly = (measure, symbols) => exactSolverOf(session, symbols)(measure, session.solve(measure)).text;
    expect(exactly('steady(#q)', ['λ', 'μ'])).toMatch(/^λ\/\(μ - λ\)$|^-λ\/\(λ - μ\)$/);
    expect(exactly('steady(#q^2)', [])).toBe('15/8');
    expect(exactly('1 - steady(#q < 2)', [])).toBe('9/49');
    expect(exactly('timeTo(#q == 2)', [])).toBe('13/9');
    expect(exactly('at(#q, 1)', [])).toBeUndefined();
  });

  it('keeps a term of a formula that is 0 at present', () => {
    const session = sessionOf(modelOf(queue(1, 2, { parameters: named({ c: 0 }) })));
    expect(exactSolverOf(session, ['c'])('steady(c * #q^2)', session.solve('steady(c * #q^2)')).text).toBe('3*c');
  });

  it('ignores a place that only counts, unless it is asked about', () => {
    const counted = queue(1, 2, { places: [{ name: 'done' }], arcs: path('serve > done') });
    expectResult(resultOf(counted, 'steady(#q)'), 1);
    expectResult(resultOf(counted, 'at(#q + #done, 3)'), 3);
    for (const whole of ['steady(#done)', 'steady(1)'])
      expect(() => resultOf(counted, whole)).toThrow(/"done" is transient/);
  });
});

describe('a queue that does not settle', () => {
  it('is null recurrent at the load 1', () => {
    const critical = queue('0.1 + 0.2', 0.3, { tokens: 2 });
    expect(() => resultOf(critical, 'steady(#q == 0)')).toThrow(/"q" is null recurrent/);
    expectResult(resultOf(critical, 'reach(#q == 0)'), 1);
    expectResult(resultOf(critical, 'timeTo(#q == 0)'), Infinity);
  });

  it('is told its condition for stability', () => {
    const file = queue('λ', { rate: 'μ', servers: 'm' }, { parameters: named({ λ: 7, μ: 2, m: 3 }) });
    expect(() => resultOf(file, 'steady(#q)')).toThrow(/stable only if λ < m ?·? ?μ/);
  });

  it('may never empty above it', () => {
    const overloaded = queue(3, 2, { tokens: 3 });
    expect(() => resultOf(overloaded, 'steady(#q)')).toThrow(/"q" is transient.*rate 3 and leave at 2/);
    expectResult(resultOf(overloaded, 'reach(#q == 0)'), 8 / 27);
    expectResult(resultOf(overloaded, '1 - reach(#q == 0)'), 19 / 27);
    expectResult(resultOf(overloaded, 'timeTo(#q == 0)'), Infinity);
    expectResult(resultOf(overloaded, 'timeIfReached(#q == 0)'), 3);
    expectResult(resultOf(overloaded, 'total(#q == 0)'), 8 / 27);
    expectResult(resultOf(overloaded, 'reach(#q == 0 || #q == 300)'), 1);
  });

  it('has values at a time: a Poisson process, and a Yule process', () => {
    expectResult(resultOf(queue(4, 0), 'at(#q^2, 25)'), 10100);
    expectResult(resultOf(queue(4, 0), 'accumulated(#q, 3)'), 18);
    expectResult(resultOf(queue(1, 0), 'at(#q == 60, 1)'), Math.exp(-1 - sum(60, (k) => Math.log(k + 1))), 1e-7);
    expectResult(resultOf(queue('#q', 0, { tokens: 1 }), 'at(#q, 3)'), Math.exp(3), 1e-7);
  });

  it('dies out with the probability of a branching process', () => {
    const branching = (birth) => queue(`${birth} * #q`, '#q', { tokens: 2 });
    expectResult(resultOf(branching(2), 'reach(#q == 0)'), 0.25);
    expectResult(resultOf(branching(0.5), 'total(#q)'), 4);
  });

  it('is transient if its server can fail for good, and still has a time to that failure', () => {
    const mortal = queue(
      1,
      { rate: 2, guard: '#up' },
      { places: [{ name: 'up', tokens: 1 }], transitions: [{ name: 'fail', rate: 0.1 }], arcs: path('up > fail') },
    );
    expect(() => resultOf(mortal, 'steady(#q)')).toThrow(/transient/);
    expectResult(resultOf(mortal, 'timeTo(!#up)'), 10);
  });
});

describe('the matrix-geometric solution', () => {
  it("gives Erlang's C formula for several servers", () => {
    const terms = (k) => (k === 0 ? 1 : (terms(k - 1) * 45) / k);
    const waits = terms(50) / 0.1;
    expectResult(resultOf(queue(45, { rate: 1, servers: 50 }), 'steady(#q >= 50)'), waits / (sum(50, terms) + waits));
  });

  it('takes batches, also where they fix the parity of the tokens', () => {
    const batches = (size, served) => ({
      only: [
        { from: 'arrive', to: 'q', multiplicity: size },
        { from: 'q', to: 'serve', multiplicity: served },
      ],
    });
    expectResult(resultOf(queue(0.2, 1, batches(3, 1)), 'steady(#q)'), (0.6 * 4) / 2 / 0.4);
    expectResult(resultOf(queue(0.5, 1, batches(2, 2)), 'steady(#q)'), 2);
    expect(() => resultOf(queue(0.5, 1, batches(3, 1)), 'steady(#q)')).toThrow(/rate 1.5 and leave at 1\b/);
  });

  it('follows Pollaczek and Khinchine for Erlang service, through immediate transitions', () => {
    const stages = 20;
    const file = {
      kind: 'net',
      places: [{ name: 'q' }, { name: 'idle', tokens: 1 }, { name: 'busy' }, { name: 'stage' }],
      transitions: [
        { name: 'arrive', rate: 0.7 },
        { name: 'start', kind: 'immediate' },
        { name: 'work', rate: stages, guard: '#busy' },
        { name: 'end', kind: 'immediate' },
      ],
      arcs: [
        ...path('arrive > q > start > busy > end > idle > start'),
        ...path('work > stage'),
        { from: 'stage', to: 'end', multiplicity: stages },
      ],
    };
    const result = resultOf(file, 'steady(#q)');
    expectResult(result, (0.49 * (1 + 1 / stages)) / 0.6);
    expect(result.method).toBe('matrix-geometric');
  });

  it('solves a queue in discrete time', () => {
    // An arrival cannot leave in its own step, so the chain is a birth-death chain.
    const [a, s] = [0.3, 0.5];
    const [first, ratio] = [a / (s * (1 - a)), (a * (1 - s)) / (s * (1 - a))];
    const file = queue({ probability: a }, { probability: s }, { time: 'discrete' });
    expectResult(resultOf(file, 'steady(#q)'), first / (1 - ratio) ** 2 / (1 + first / (1 - ratio)));
  });

  it('agrees with a long finite queue, in a random environment', () => {
    const rate = fc.constantFrom(0.1, 0.4, 1, 2.5);
    fc.assert(
      fc.property(rate, rate, rate, fc.nat(12), fc.constantFrom(1, 3), (slow, on, off, threshold, servers) => {
        const file = queue(
          `#on ? 1.5 : ${slow / 2}`,
          { rate: `#q > ${threshold} ? 2.5 : 0.6`, servers },
          {
            places: [{ name: 'on', tokens: 1 }, { name: 'off' }],
            transitions: [
              { name: 'pause', rate: off },
              { name: 'resume', rate: on },
            ],
            arcs: path('on > pause > off > resume > on'),
          },
        );
        const finite = { ...file, places: file.places.with(0, { name: 'q', capacity: 200 }) };
        const measure = 'steady(#q * #on - 2 * rate(serve) + (#q > 17) + 9)';
        expectResult(resultOf(file, measure), resultOf(finite, measure).value);
      }),
      { numRuns: 6 * EFFORT },
    );
  });
});

describe('a growing truncation', () => {
  it('gives M/M/∞ its Poisson distribution', () => {
    const file = queue(300, { rate: 1, servers: 'infinite' });
    expectResult(resultOf(file, 'steady(#q^2)'), 90300, 1e-7);
    expectResult(resultOf(file, 'at(#q, 1)'), 300 * (1 - Math.exp(-1)), 1e-7);
  });

  it('solves general delays', () => {
    expectResult(resultOf(queue(0.8, general('uniform(0, 2)')), 'steady(#q)'), 0.8 + (0.64 * 4) / 3 / 0.4, 1e-6);
    // For D/M/1 at the load 1/2, σ = exp(−2(1 − σ)).
    expectResult(resultOf(queue(general('deterministic(2)'), 1), 'steady(#q)'), 0.5 / (1 - 0.20318786997997995), 1e-6);
    expect(() => resultOf(queue(1.1, general('deterministic(1)')), 'steady(#q)')).toThrow(/"q" is transient/);
  });

  it('solves a tandem, and names the queue that is overloaded', () => {
    const tandem = (second) =>
      queue(1, 3, {
        places: [{ name: 'b' }],
        transitions: [{ name: 'leave', rate: second }],
        arcs: path('serve > b > leave'),
      });
    expectResult(resultOf(tandem(2), 'steady(#q * #b)'), 0.5, 1e-6);
    expect(() => resultOf(tandem(0.9), 'steady(#b)')).toThrow(/"b" is transient/);
  });

  it.each(['#q > 200 && #q <= 500 ? 0.25 : 2 + 1 / (1 + #q)', '2 - 1.9 * exp(-((#q - 400) / 250)^2)'])(
    'finds the probability behind a valley, with the service rate %s',
    (rate) => {
      const file = queue(1, rate);
      const finite = { ...file, places: [{ name: 'q', capacity: 1500 }] };
      const expected = resultOf(finite, 'steady(#q)').value;
      expect(expected).toBeGreaterThan(400);
      expectResult(resultOf(file, 'steady(#q)'), expected, 1e-6);
    },
  );

  it('refuses where the drift turns upwards for good, however far out', () =>
    expect(() => resultOf(queue(1, '#q < 1e6 ? 2 : 0.5'), 'steady(#q)')).toThrow(/transient/));

  it('does not vouch for a drift that fades', () =>
    expect(resultOf(queue(1, '1 + 1.5 / #q'), 'steady(#q)', { maxStates: 20_000 }).accurate).toBe(false));
});

describe('a birth-death process with no last state', () => {
  const answers = (...given) => {
    const model = infiniteBirthDeath(...given);
    return solveAll(
      model,
      model.measures.map(({ value }) => value),
    ).map(({ value }) => value);
  };
  const near = (...values) => values.map((value) => expect.closeTo(value, 8));

  it('has the measures of M/M/2', () =>
    expect(answers(false, '3', '2min(n, 2)', false, 0).at(0)).toBeCloseTo(24 / 7, 8));
  it('starts with values at which it settles', () =>
    expect(answers(false, 'lambda', 'mu', false, 0)).toEqual(near(1, 0.5, 1)));
  it('is a random walk in discrete time', () => {
    expect(answers(true, '0.4', '0.6', true, 3)).toEqual(near(1, 15));
    expect(answers(true, '0.6', '0.4', true, 3)).toEqual([...near(8 / 27), Infinity]);
    expect(answers(true, '0.2', '0.6', false, 0)).toEqual(near(0.5));
  });
});

describe('what happens only far out', () => {
  it('is no trap where the chance of getting there underflows', () =>
    expectResult(resultOf(queue(1, 1000, { tokens: 300 }), 'timeTo(#q == 0)'), 300 / 999));

  it.each(['sqrt(#q) > 20', 'floor(#q / 300) > 0', 'log(1 + #q) > 6'])(
    'is certain in a stable queue: %s',
    (condition) => expectResult(resultOf(queue(1, 2), `reach(${condition})`), 1),
  );

  it('is no trap where only an arrival wakes the server', () => {
    const file = queue(
      { rate: 1, guard: '!#asleep' },
      { rate: 4, guard: '!#asleep' },
      {
        tokens: 1,
        places: [{ name: 'asleep' }],
        transitions: [
          { name: 'doze', rate: 1, guard: '!#asleep' },
          { name: 'wake', rate: 1 },
        ],
        arcs: path('doze > asleep > wake > q'),
      },
    );
    // Awake, it gains jobs at the rate 2 and loses them at 4, and it sleeps as long as it is awake.
    expectResult(resultOf(file, 'timeTo(#q == 0)'), 1);
  });

  it('keeps its digits', () => {
    expectResult(resultOf(queue(1, 2), 'timeTo(floor(#q / 300) > 0)'), 2 ** 301);
    expectResult(resultOf(queue(1, 2), 'steady(floor(#q / 300))'), 2 ** -300);
    expectResult(resultOf(queue(1, 2), 'steady(1.5^#q)'), 2);
  });

  const failing = (guard) =>
    queue({ rate: 1, guard: '#up' }, 2, {
      places: [{ name: 'up', tokens: 1 }],
      transitions: [{ name: 'fail', rate: 1, guard }],
      arcs: path('up > fail'),
    });

  it('can end the long run', () => {
    expectResult(resultOf(failing('floor(#q / 300) > 0'), 'steady(!#up)'), 1);
    expect(resultOf(failing('#q > 5e7'), 'steady(!#up)').accurate).toBe(false);
  });

  it('is not vouched for while the load still creeps towards 1', () =>
    expect(resultOf(queue('1 + log(1 + #q) / 20', 2), 'steady(#q)').accurate).toBe(false));
});
