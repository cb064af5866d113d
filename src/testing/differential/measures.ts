import fc from 'fast-check';

const any = fc.constantFrom;

/** R stands for a reward, C and D for conditions, S for one that may pick out a start, and T for a time. */
const PROBABILITIES = [
  'steady(C)',
  'at(C, T)',
  'average(C, T)',
  'reach(C)',
  'reach(C, T)',
  'sojournCdf(C, T)',
  'until(D, C)',
  'until(D, C, T)',
  'path(C, T, D, 2)',
];
const OTHERS = [
  ...['steady(R)', 'steady(R)', 'at(R, T)', 'accumulated(R, T)', 'total(R)', 'peak(R, T)'],
  ...['timeTo(C)', 'hazard(C, T)', 'frequency(C)', 'visits(C)', 'sojourn(C)'],
  ...['total(R, C)', 'timeVariance(C)', 'timeIfReached(C)', 'timeQuantile(C, 0.37)'],
  ...['accumulatedCdf(C, T, 0.7)', 'totalCdf(C, 1.5)', 'accumulatedCdf(R, T, 1.3)', 'totalCdf(R, 2)'],
  ...['from(S, at(R, T))', 'from(S, timeTo(C))', 'reach(passes(C))', 'timeTo(passes(C))'],
  ...['root(at(C, T) - 0.37, b, 0.5, 4)', 'least(steady(R) * b > 0.61, b, 1, 3)'],
];

/** Single calls, their complements, ratios and differences, and the derivatives of all of these. A kind of model may name its own calls. */
export function randomMeasures({ conditions, rewards, forms: own }) {
  const calls = (forms) =>
    fc
      .tuple(any(...forms), any(...conditions), any(...conditions), any(...rewards), any(0, 1, 1, 3, 3, 10))
      .map(([form, C, D, R, T]) => form.replace(/\b[CDRST]\b/g, (letter) => ({ C, D, R, S: D, T })[letter]));
  if (own) return calls(own);
  const call = fc.oneof(
    { weight: 2, arbitrary: calls([...PROBABILITIES, ...OTHERS]) },
    calls(PROBABILITIES).map((probability) => `(1 - ${probability})`),
  );
  const composed = fc.oneof(
    { weight: 3, arbitrary: call },
    fc.tuple(call, any('/', '/', '-', '* a +'), call).map((parts) => parts.join(' ')),
  );
  return fc.oneof(
    { weight: 3, arbitrary: composed },
    fc.tuple(composed, any('a', 'b', 'p')).map(([measure, parameter]) => `derivative(${measure}, ${parameter})`),
  );
}
