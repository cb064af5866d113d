import fc from 'fast-check';
import { expect, it } from 'vitest';
import { randomMeasures } from '../testing/differential/measures';
import { MODELS, PARAMETERS, withParameters } from '../testing/differential/models';
import { answersByEveryRoute, ROUTES } from '../testing/differential/routes';
import { modelOf } from '../testing/models';
import { EFFORT } from '../testing/setup';

const RUNS = 16 * EFFORT;
/** No stated error covers the rounding of the model's own numbers, such as 0.1, to binary. */
const INPUT_ROUNDING = 1e-12;

function agree(a, b) {
  if (!Number.isFinite(a.value) || !Number.isFinite(b.value)) return a.value === b.value;
  return Math.abs(a.value - b.value) <= a.error + b.error + INPUT_ROUNDING * Math.abs(a.value);
}

const compared = new Set();

it.each(Object.keys(MODELS))(
  'all routes agree, within their stated errors, on random %s',
  (kind) => {
    let comparisons = 0;
    const questions = MODELS[kind].chain((sample) => fc.tuple(fc.constant(sample), PARAMETERS, randomMeasures(sample)));
    fc.assert(
      fc.property(questions, ([{ file, hasStages, isUnbounded }, values, measure]) => {
        const model = modelOf(withParameters(file, values));
        const answers = answersByEveryRoute({
          model,
          measure,
          hasStages,
          isUnbounded,
          special: values.special,
          rare: values.rare,
        });
        if (answers.length < 2) return;
        comparisons++;
        for (const { route } of answers) compared.add(route);
        const conflicts = answers.flatMap((a, i) => answers.slice(0, i).flatMap((b) => (agree(a, b) ? [] : [[b, a]])));
        expect(conflicts.slice(0, 3)).toEqual([]);
      }),
      // Each answer about an unbounded net or a standby group takes several chains.
      { numRuns: ['unbounded nets', 'standby groups'].includes(kind) ? RUNS / 4 : RUNS },
    );
    expect(comparisons).toBeGreaterThan(0);
  },
  120_000 * EFFORT,
);

it('has compared every route', () => {
  expect([...compared].sort()).toEqual(Object.keys(ROUTES).sort());
});
