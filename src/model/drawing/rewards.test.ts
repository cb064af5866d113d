import { expect, it } from 'vitest';
import { DRAWN_FILES, drawnModel } from '../../testing/drawings';
import { sceneOf } from '../kinds/scene';
import { overlap } from './geometry';
import { REWARD_CAPTIONS } from './rewards';

const WITH_REWARDS = { values: new Map(), doubtful: false, rewards: REWARD_CAPTIONS };
const textsOf = (marks = []) => marks.map(({ text }) => text);

it('writes what each state earns beside it, and only when asked', () => {
  const model = drawnModel('examples/pc-printer.sojourn.json');
  const labels = (overlay) => sceneOf(model, overlay).nodes.flatMap(({ label }) => textsOf(label?.marks));
  expect(labels(WITH_REWARDS)).toEqual([500, 250, 350, 100].map((power) => `power = ${power}`));
  expect(labels()).toEqual([]);
});

it('writes the reward of a jump under its rate', () => {
  const model = drawnModel('examples/pc-printer.sojourn.json');
  const rewards = [{ ...model.rewards[0], name: 'cost', amounts: { [model.arcs[0].id]: '2*c_1' } }];
  expect(textsOf(sceneOf({ ...model, rewards }, WITH_REWARDS).arcs[0].label.marks).at(-1)).toBe('cost = 2c₁');
});

it('lists a reward that is an expression below the drawing', () => {
  const { copies } = sceneOf(drawnModel('examples/multiprocessor.sojourn.json'), WITH_REWARDS);
  expect(textsOf(copies[0].marks)).toEqual(['up = service > 0']);
});

it('lists what the components of a block diagram earn', () => {
  const model = drawnModel('examples/series.sojourn.json');
  const { id, name } = model.nodes.find(({ type }) => type === 'component');
  const rewards = [{ type: 'reward', id: 'r', name: 'income', value: '', amounts: { [id]: '5' } }];
  expect(textsOf(sceneOf({ ...model, rewards }, WITH_REWARDS).copies.at(-1).marks)).toEqual([`income(${name}) = 5`]);
});

it.each(DRAWN_FILES.filter((file) => drawnModel(file).rewards.length > 0))(
  'keeps the rewards of %s clear of other labels',
  (file) => {
    const { nodes, arcs, copies = [] } = sceneOf(drawnModel(file), WITH_REWARDS);
    const boxes = [
      ...[...nodes, ...arcs].flatMap(({ label }) => label?.box ?? []),
      ...copies.map(({ centre, outline }) => ({ ...centre, ...outline })),
    ];
    expect(boxes.filter((box, i) => boxes.slice(0, i).some((other) => overlap(box, other)))).toEqual([]);
  },
);
