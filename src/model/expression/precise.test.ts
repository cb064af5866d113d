import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chainFile, expectClose, named, path, valueOf } from '../../testing/models';

const withParameters = (values) => chainFile('ctmc', [['a', 'b', 1]], { parameters: named(values) });

it('keeps the digits of terms that cancel, also through parameters', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 999 }), fc.integer({ min: 4, max: 35 }), (digits, power) => {
      const p = Number(`${digits}e-${power}`);
      const twoOrMore = [28, 56, 70, 56, 28, 8, 1].map((ways, k) => ways * p ** (k + 2) * (1 - p) ** (6 - k));
      const expected = {
        '1 - exp(-p)': -Math.expm1(-p),
        '1 - q^8': -Math.expm1(8 * Math.log1p(-p)),
        '1 - q^2.5': -Math.expm1(2.5 * Math.log1p(-p)),
        'log(1 + p)': Math.log1p(p),
        'q^(1/p)': Math.exp(Math.log1p(-p) / p),
        'sqrt(1 + p) - 1': p / (Math.sqrt(1 + p) + 1),
        '1 - q^8 - 8*p*q^7': twoOrMore.reduce((a, b) => a + b),
      };
      for (const [text, value] of Object.entries(expected))
        expectClose(valueOf(withParameters({ p, q: '1 - p' }), text), value, 2e-12);
    }),
    { seed: 1, numRuns: 60 },
  );
});

it.each(['3*0.1 - 0.3', '1 - 0.7 - 0.3', '1 - 1/3 - 2/3', 'sqrt(2)^2 - 2', '1 - a - a - a', '1 - (a + a) - a'])(
  'finds that %s is 0',
  (text) => expect(valueOf(withParameters({ a: 1 / 3 }), text)).toBe(0),
);

it('keeps what a typed number leaves of 1, and a tiny term after terms that cancel', () => {
  expect(valueOf(withParameters({}), '1 - 0.9999999999999999')).toBe(1e-16);
  expect(valueOf(withParameters({}), '1 - 0.7 - 0.3 + 1e-30')).toBe(1e-30);
});

it('does the same for a rate that depends on the marking', () => {
  const net = {
    kind: 'net',
    parameters: named({ p: 1e-15 }),
    places: [{ name: 'left', tokens: 3 }],
    transitions: [{ name: 'lose', rate: '1 - (1 - p)^#left' }],
    arcs: path('left > lose'),
  };
  expectClose(valueOf(net, 'timeTo(#left == 0)'), (1 + 1 / 2 + 1 / 3) / 1e-15, 1e-12);
});
