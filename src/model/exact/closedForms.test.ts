import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { chainFile, expectClose, modelOf, named, queue, sessionOf, solveAll } from '../../testing/models';
import { exactSolverOf } from '../session/exact';

const answer = (model, measure, symbols = []) =>
  exactSolverOf(sessionOf(model), symbols)(measure, solveAll(model, [measure])[0]);

/** Arcs are written `from to rate`. */
const chain = (kind, arcs, values) =>
  modelOf(
    chainFile(
      kind,
      arcs.map((arc) => arc.split(' ')),
      { parameters: named(values) },
    ),
  );

function valueAt(model, text, values) {
  const parameters = model.parameters.map((each) => ({ ...each, value: String(values[each.name] ?? each.value) }));
  return solveAll({ ...model, parameters }, [text])[0].value;
}

/** The formula passes its own check, can be typeset, and agrees with the numerical solver at other values. */
function expectFormula(model, measure, ...points) {
  const { text, tex, note = '' } = answer(model, measure, Object.keys(points[0]));
  expect(text, `${measure}: ${note}`).toBeDefined();
  expect(note).not.toMatch(/disagree|not at the present/);
  katex.renderToString(tex, { strict: false });
  for (const values of points) {
    const [ours, floats] = [text, measure].map((each) => valueAt(model, each, values));
    expect(Math.abs(ours - floats), `${measure} = ${text}`).toBeLessThan(1e-8 * (1 + Math.abs(floats)));
  }
  return text;
}

const PAIR = ['two one 2*λ', 'one two μ', 'one none λ'];
const STEPS = [0, 1, 2, 3, 7, 20].map((n) => ({ n }));

describe('a CTMC with cycles', () => {
  it('gives the repairable pair its two exponentials', () => {
    const model = chain('ctmc', PAIR, { λ: 0.01, μ: 0.5, t: 10 });
    const { text, note } = answer(model, 'reach(in(none), t)', ['λ', 'μ', 't']);
    expect(note).toBeUndefined();
    expect(text).toContain('exp(-t*(3*λ + μ - sqrt(λ^2 + 6*λ*μ + μ^2))/2)');
    const [λ, μ, t] = [0.3, 1.1, 4];
    const [fast, slow] = [1, -1].map((sign) => (3 * λ + μ + sign * Math.sqrt((3 * λ + μ) ** 2 - 8 * λ * λ)) / 2);
    const reliability = (fast * Math.exp(-slow * t) - slow * Math.exp(-fast * t)) / (fast - slow);
    expectClose(valueAt(model, text, { λ, μ, t }), 1 - reliability, 1e-12);
  });

  it('does not contradict the decimal of a stiff pair', () =>
    expect(answer(chain('ctmc', PAIR, { λ: 1e-6, μ: 10 }), 'reach(in(none), 1e12)').note).toBe('It is not rational.'));

  it('writes a ring of three states with a cosine', () =>
    expect(answer(chain('ctmc', ['a b λ', 'b c λ', 'c a λ'], { λ: 1, t: 1 }), 'at(in(a), t)', ['λ', 't']).text).toBe(
      '1/3 + 2*exp(-3*λ*t/2)*cos(λ*t*sqrt(3)/2)/3',
    ));

  it('says where a formula holds if its roots can be real or complex', () => {
    const ring = chain('ctmc', ['a b x', 'b c 1', 'c a 1'], { x: 1, t: 1 });
    expect(answer(ring, 'at(in(a), t)', ['x', 't']).note).toBe('It holds where 4*x - x^2 > 0.');
    const critical = chain('ctmc', ['a b x', 'b c 1', 'c a 1'], { x: 4, t: 1 });
    expect(answer(critical, 'at(in(a), t)', ['x', 't']).note).toContain('not at the present values');
    expect(expectFormula(critical, 'at(in(a), t)', { t: 0.7 })).toContain('exp(-3*t)');
  });

  it('handles a repeated pair of roots, its integral, a quotient, a product and a derivative', () => {
    const values = { λ: 0.5, μ: 2, t: 1 };
    const twice = chain('ctmc', ['a b 2*λ', 'b a μ', 'b c λ', 'c d 2*λ', 'd c μ', 'd e λ'], values);
    const rings = chain(
      'ctmc',
      ['a b 1', 'b c 1', 'c a 1', 'a d λ', 'b d λ', 'c d λ', 'd e 1', 'e f 1', 'f d 1', 'd g λ', 'e g λ', 'f g λ'],
      values,
    );
    for (const model of [twice, rings])
      for (const measure of [
        'at(in(d), t)',
        'accumulated(in(d), t)',
        'hazard(in(e), t)',
        'at(in(a), t) * at(in(b), 2*t)',
      ])
        expectFormula(model, measure, { λ: 0.8, μ: 1.3, t: 2.5 });
    for (const symbol of ['λ', 't'])
      expectFormula(chain('ctmc', PAIR, values), `derivative(at(in(one), t), ${symbol})`, { λ: 0.8, t: 2.5 });
  });

  it('splits a polynomial of higher degree in several symbols', () => {
    const arcs = ['uu du a', 'ud dd a', 'du uu b', 'dd ud b', 'uu ud c', 'du dd c', 'ud uu d', 'dd du d'];
    const components = chain('ctmc', arcs, { a: 1, b: 2, c: 3, d: 5, t: 1 });
    expectFormula(components, 'at(in(uu), t)', { a: 0.2, b: 0.9, c: 0.4, d: 1.5, t: 2 });
    const line = ['a b λ', 'b c λ', 'c d λ', 'b a μ', 'c b μ', 'd c μ'];
    expectFormula(chain('ctmc', line, { λ: 1, μ: 2, t: 1 }), 'at(in(d), t)', { λ: 0.7, μ: 0.2, t: 3 });
  });

  it('refuses a cubic factor, and a large class', () => {
    const line = chain('ctmc', ['a b 1', 'b c 1', 'c d 1', 'b a 1', 'c b 1'], { t: 1 });
    expect(answer(line, 'at(in(d), t)', ['t']).note).toContain('does not split into linear and quadratic factors');
    expect(answer(modelOf(queue(40, 0.5)), 'at(#q, 1)', ['x']).note).toContain('more than 32 states');
  });
});

describe('a DTMC after n steps', () => {
  it('gives two states their geometric approach to the steady state', () => {
    const model = chain('dtmc', ['a b p', 'a a 1-p', 'b a q', 'b b 1-q'], { p: 0.3, q: 0.1, n: 2 });
    expect(answer(model, 'at(in(a), n)', ['p', 'q', 'n']).text).toBe('q/(p + q) + p*(1 - p - q)^n/(p + q)');
  });

  it('writes a lazy ring with a cosine of nπ/3', () => {
    const ring = chain('dtmc', ['a a .5', 'a b .5', 'b b .5', 'b c .5', 'c c .5', 'c a .5'], { n: 2 });
    expect(expectFormula(ring, 'at(in(a), n)', ...STEPS)).toBe('1/3 + 2*(1/2)^n*cos(n*4*atan(1)/3)/3');
  });

  it('keeps the angle of a ring right on both sides of a right angle', () => {
    const ring = chain('dtmc', ['a a 1-p', 'a b p', 'b b 1-p', 'b c p', 'c c 1-p', 'c a p'], { p: 0.3, n: 2 });
    for (const measure of ['at(in(b), n)', 'derivative(at(in(b), n + 1), p)'])
      expectFormula(ring, measure, { p: 0.2, n: 5 }, { p: 0.9, n: 5 });
  });

  it('counts two heads in a row by the Fibonacci numbers', () => {
    const coin = chain('dtmc', ['a a .5', 'a b .5', 'b a .5', 'b c .5'], { n: 2 });
    const text = expectFormula(coin, 'reach(in(c), n)', ...STEPS);
    expect(text).toContain('((1 + sqrt(5))/4)^n');
    expectClose(valueAt(coin, text, { n: 10 }), 1 - 144 / 1024, 1e-13);
  });

  it('marks the single steps that belong to the eigenvalue 0', () =>
    expect(answer(chain('dtmc', ['a b 1', 'b c 1'], { n: 2 }), 'at(in(c), n)', ['n']).text).toBe(
      '1 - (n == 1) - (n == 0)',
    ));
});

describe('formulas agree with the numerical solvers', () => {
  /** Classes of up to three states, one after another. Only the last has three, so that every polynomial splits. */
  const chains = (kind, texts) =>
    fc.array(fc.constantFrom('0', ...texts), { minLength: 49, maxLength: 49 }).map((drawn) => {
      const classOf = [0, 0, 1, 1, 2, 2, 2];
      const arcs = drawn
        .map((text, k) => [Math.floor(k / 7), k % 7, text])
        .filter(([from, to, text]) => classOf[from] <= classOf[to] && to <= from + 2 && (text !== '0' || from === to))
        .map(([from, to, text]) => [from, to, from === to ? `(${text}+1)` : text]);
      const total = (state) => arcs.flatMap(([from, , text]) => (from === state ? text : [])).join('+');
      const lines = arcs.map(
        ([from, to, text]) => `s${from} s${to} ${text}${kind === 'dtmc' ? `/(${total(from)})` : ''}`,
      );
      return chain(kind, lines, { a: 0.37, n: 3 });
    });
  const MEASURES = ['at(in(s3) + 2*in(s5), n)', 'accumulated(in(s1, s4), n)', 'reach(in(s6), n)'];
  const check = (kind, texts, numRuns, points) =>
    fc.assert(
      fc.property(chains(kind, texts), (model) =>
        MEASURES.forEach((measure) => expectFormula(model, measure, ...points)),
      ),
      { numRuns },
    );

  it('on random CTMCs', () => check('ctmc', ['1', '2', '0.5'], 15, [{ n: 0.3 }, { n: 4 }]));
  it('on random DTMCs', () => check('dtmc', ['1', '2', '7'], 15, STEPS));
  it('on random CTMCs with a symbol', () => check('ctmc', ['1', 'a'], 6, [{ a: 0.371, n: 2 }]));
});

it('knows the values and the derivatives of cos, sin and atan', () => {
  const model = chain('ctmc', ['a b 1'], { x: 0.5 });
  expectClose(valueAt(model, 'cos(4*atan(1)/3) + sin(2*atan(1))', {}), 1.5);
  expectClose(
    valueAt(model, 'derivative(cos(x) + 2*sin(x) + atan(x), x)', {}),
    2 * Math.cos(0.5) - Math.sin(0.5) + 0.8,
  );
  expect(answer(model, 'cos(0) + sin(0)').text).toBe('1');
  expect(answer(model, 'cos(x)').note).toContain('cos(1/2) is not rational');
});
