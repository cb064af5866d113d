import { expect, it } from 'vitest';
import { answersTo } from '../../api/answers';
import { cycle, expectClose, modelOf, named, sessionOf } from '../../testing/models';
import { adHocMeasure } from '../scope/expressionField';
import { netWithStages, withStages } from './stages';

const file = (delay) => ({ ...cycle(delay, 'r'), parameters: named({ d: 1, r: 1 }) });
const model = (delay) => {
  const net = file(delay);
  net.transitions[1] = { name: 't1', rate: 'r' };
  return modelOf(net);
};

it('refuses a derivative or a formula in a parameter at whose value the stages were fitted', () => {
  const session = withStages(sessionOf(model('uniform(0, 2*d)')), 4);
  expect(() => session.solve('derivative(steady(#p0), d)')).toThrow(/fitted at one value of "d"/);
  expect(answersTo(session, [adHocMeasure('steady(#p0)')], { symbols: ['d'] })[0]).toMatchObject({
    formula: undefined,
    note: expect.stringMatching(/cannot be a symbol/),
  });
  // The token is in p0 for a share d / (d + 1/r) of the time.
  expectClose(session.solve('d * derivative(steady(#p0), r)').value, 1 / 4, 1e-6);
});

it('keeps the parameter of a constant delay, whose stages follow it', () =>
  expectClose(
    withStages(sessionOf(model('deterministic(d)')), 4).solve('derivative(steady(#p0), d)').value,
    1 / 4,
    1e-6,
  ));

it('leaves no slider for a fitted parameter in a net that is opened for editing', () => {
  const original = model('uniform(0, 2*d)');
  const net = netWithStages(
    original,
    original.nodes.find(({ name }) => name === 't0'),
    4,
  );
  expect(net.parameters.map(({ name }) => name)).toEqual(['r']);
});
