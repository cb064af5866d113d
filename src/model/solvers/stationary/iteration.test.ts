import { expect, it } from 'vitest';
import { analyse, expectClose, modelOf, monitor, path } from '../../../testing/models';
import { Analysis } from '../../measures/analysis';

/** A net from `[inputs, outputs, rate]` rows. */
function netOf(rows, tokens) {
  const names = [...new Set(rows.flatMap(([inputs, outputs]) => [...inputs, ...outputs]))];
  return modelOf({
    kind: 'net',
    places: names.map((name) => ({ name, tokens: tokens(name) })),
    transitions: rows.map(([, , rate], t) => ({ name: `t${t}`, rate })),
    arcs: rows.flatMap(([inputs, outputs], t) => [
      ...inputs.flatMap((place) => path(`${place} > t${t}`)),
      ...outputs.flatMap((place) => path(`t${t} > ${place}`)),
    ]),
  });
}

const numbered = (stem, count) => Array.from({ length: count }, (_, i) => stem + i);
const components = (count, fail, mend) =>
  numbered('up', count).flatMap((up, i) => [
    [[up], [`down${i}`], fail(i)],
    [[`down${i}`], [up], mend],
  ]);
const startsUp = (name) => Number(name.startsWith('up') || name === 'A');

function meanOf(model, place, guess = undefined) {
  const { space } = analyse(model).analysis;
  const { vector, error, method } = new Analysis(space, { monitor, guess }).longRun();
  expect([error < 1e-6, method]).toEqual([true, 'sor with aggregation']);
  return space.nodeMeans(vector).get(model.nodes.find(({ name }) => name === place).id);
}

it('weighs two traps that the whole chain pours into through one fork', () => {
  const mode = (name, failure) => [
    [numbered('down', 12), [name], 3600],
    [[name], [`${name} busy`], 1],
    [[`${name} busy`], [name], 1],
    [[`${name} busy`], numbered('up', 12), failure],
  ];
  const model = netOf([...components(12, () => 3600, 180), ...mode('B', 1e-12), ...mode('C', 9e-12)], startsUp);
  // B lasts nine times as long as C, and is idle for half of that.
  expectClose(meanOf(model, 'B'), 0.45, 1e-7);
});

it('is not misled by a guess from before the traps were there', () => {
  const modes = (leave, back) =>
    netOf(
      [
        ...components(12, (i) => 1 + i / 10, 2),
        [['A'], ['B'], leave],
        [['A'], ['C'], leave],
        [['B'], ['A'], back],
        [['C'], ['A'], 9 * back],
      ],
      startsUp,
    );
  const guess = analyse(modes(1e-6, 1)).analysis.longRun().vector;
  expectClose(meanOf(modes(1, 1e-10), 'B', guess), 0.9, 1e-7);
});

it('iterates on a chain of traps that is too large to eliminate', () => {
  const model = netOf(
    [...components(13, (i) => 1e-4 * (i + 1), 0.02), [['room'], ['queue'], 1000], [['queue'], ['room'], 1200]],
    (name) => (name === 'room' ? 5 : startsUp(name)),
  );
  expectClose(meanOf(model, 'down0'), 1e-4 / 0.0201, 1e-7);
});
