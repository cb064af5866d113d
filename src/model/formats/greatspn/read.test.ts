import { expect, it } from 'vitest';
import { GREATSPN, opened } from '../../../testing/files';
import { expectClose } from '../../../testing/models';
import { cornersOf } from '../common/corners';

const changed = (from, to) => opened(GREATSPN.replace(from, to));
// The weights of 0, 1 and 2 jobs in the queue.
const meanQueue = (first, second) => (first + 2 * first * second) / (1 + first + first * second);

it('has infinite servers unless it says otherwise, and takes a template from its measures page', () => {
  const { model, value, notes } = opened(GREATSPN);
  expect(model.measures.map((measure) => measure.value)).toEqual(['steady(#Queue)']);
  expectClose(value('steady(#Queue)'), meanQueue(4 / 3, 2 / 3));
  expect(notes).toMatch(/infinitely many[^]*left out: "EF deadlock"[^]*measures page: "n"/);
});

it('gives one server to a rate that is a formula', () =>
  expectClose(changed('delay="lambda"', 'delay="1*lambda"').value('steady(#Queue)'), meanQueue(2 / 3, 2 / 3)));

it('reads the spellings of old versions', () =>
  expectClose(
    opened(GREATSPN.replaceAll('kind=', 'type=').replace('mult="1"', 'multiplicity="0"')).value('steady(#Think)'),
    0,
  ));

it('keeps positions and corners', () => {
  const { model } = opened(GREATSPN);
  const [think, queue] = model.nodes.map(({ position }) => position);
  const [first, second] = cornersOf(model, model.arcs[3]);
  expect([queue.y, second.x, first.y]).toEqual([think.y, think.x, second.y]);
  expectClose((first.x - think.x) / (queue.x - think.x), 1.5, 0.01);
});

it('opens a page by name, and lists them if it has no such one', () => {
  expect(opened(GREATSPN, { page: 'Other' }).value('steady(#P)')).toBe(7);
  expect(() => opened(GREATSPN, { page: 'None' })).toThrow(/"Closed" and "Other"/);
});

it('names a page that composes other nets', () =>
  expect(changed('</project>', '<multinet name="Both"/></project>').notes).toMatch(/not read: "Both"/));

it('asks for a template that has no value', () => {
  const { value, notes } = opened(GREATSPN.replace('last-binding="1"', '').replace('varname="n"', 'varname="m"'));
  expect(notes).toMatch(/Give a value to "n"/);
  expect(() => value('steady(#Queue)')).toThrow(/"n"/);
});

it.each([
  ['7/2', 3],
  ['Round[7.0/2]', 4],
  ['0 - (1 - 8)/2', 3],
  ['Mod[17, 5] + Pow[2, 3]', 10],
  ['If[!n == 3 && True, Max[1, n], 9]', 2],
  ['If[3/2 == 1, 5, 6]', 5],
  ['when n > 2 : 1; ever 4;', 4],
  ['10 - (4 - 1) - -2', 9],
])('takes the marking %s for %d', (text, tokens) =>
  expect(changed('marking="n"', `marking="${text.replaceAll('&', '&amp;')}"`).value('at(#Think, 0)')).toBe(tokens),
);

it.each([
  ['I[0.5]', 0.5],
  ['Uniform[1, lambda]', 1.5],
  ['Erlang[4, 3]', 0.75],
])('reads the delay %s', (delay, mean) =>
  expectClose(
    changed('type="EXP" delay="3.0"', `type="GEN" delay="${delay}"`).value('steady(#Queue > 0) / steady(rate(serve))'),
    mean,
    1e-7,
  ),
);

it.each([
  ['2 P{#Queue == 0} - X{serve}', '2*steady(#Queue == 0) - steady(rate(serve))'],
  ['E{#Queue / #Think == 0}', 'steady(#Think == 0 ? #Queue : 0) / steady(#Think == 0)'],
])('reads the measure %s', (text, ours) => expect(changed('E{#Queue}', text).model.measures[0].value).toBe(ours));

it.each([
  ['marking="n"', 'marking="n" domain="C"', /coloured.*"Think"/],
  ['type="EXP"', 'type="CONT"', /fluid.*"ask"/],
  ['type="EXP" delay="3.0"', 'type="GEN" delay="3.0"', /"serve".*I\[3.0\]/],
  ['type="EXP" delay="3.0"', 'type="GEN" delay="Pareto[1, 2]"', /"serve".*Pareto/],
  ['delay="3.0"', 'delay="Sin[2]"', /"serve".*Sin/],
  ['head="serve"', 'head="gone"', /"gone"/],
  ['kind="INPUT"', 'kind="FLUSH"', /"FLUSH"/],
  ['delay="3.0"', 'rate="3.0"', /"serve" has the attribute "rate"/],
  ['mult="1"', 'weight="2"', /ask → Queue has the attribute "weight"/],
  ['<edges>', '<edges><inhibitor/>', /edges.*"inhibitor"/],
  ['<nodes>', '<nodes><clock name="c"/>', /nodes.*"clock c"/],
  ['<nodes>', '<guards/><nodes>', /"Closed" has the element "guards"/],
])('refuses %s as %s', (from, to, message) => expect(() => changed(from, to)).toThrow(message));
