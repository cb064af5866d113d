import fc from 'fast-check';
import { expect, it } from 'vitest';
import { solveAll } from '../testing/models';
import * as edits from '../model/document/edits';
import { amountField } from '../model/document/elements';
import { readModelFile, writeModelFile } from '../model/document/file';
import { fragmentOf, paste } from '../model/document/fragment';
import { meaningOf } from '../model/document/meaning';
import { dynamicsOf } from '../model/expression/dynamics';
import { allElements } from '../model/document/model';
import { addInput } from '../model/kinds/logic/edits';
import { ModelError } from '../model/problem';
import { edit, endGesture, open, redo, undo, useDocument } from './document';
import { EXAMPLES } from './examples';

const current = () => useDocument.getState().model;
const pick = (items, n) => items[n % items.length]?.id;
const examples = fc.constantFrom(...EXAMPLES);

const SHAPES = { net: ['place', 'timed', 'immediate'], graph: ['vertex'], queues: ['station'] };
const isArranged = ({ kind }) => kind === 'blocks' || kind === 'faultTree';

const EDITS = [
  (model, n) => {
    const shapes = SHAPES[model.kind] ?? ['state'];
    if (isArranged(model)) addInput(model, n % 2 ? 'gate' : 'component', pick(model.nodes, n >> 1));
    else edits.addNode(model, shapes[n % shapes.length], { x: n % 500, y: 0 });
  },
  (model, n) => {
    const targets = model.nodes.filter(({ type }) => type !== 'component');
    if (targets.length > 0) edits.addArc(model, pick(model.nodes, n), pick(targets, n >> 4), '2');
  },
  (model, n) => edits.remove(model, [pick(allElements(model), n)]),
  (model, n) => edits.move(model, new Map([[pick(model.nodes, n), { x: 1, y: n % 500 }]])),
  (model, n, text) => edits.rename(model, pick([...model.nodes, ...model.parameters, ...model.rewards], n), text),
  (model, n, text) => edits.setField(model, pick(model.arcs, n), 'value', text),
  (model, n, text) =>
    model.nodes.length > 0 && edits.setField(model, pick(model.rewards, n), amountField(pick(model.nodes, n)), text),
  (model, n) => edits.setTiming(model, pick(model.nodes, n), 'immediate'),
  (model, n) => edits.startIn(model, pick(model.nodes, n)),
  (model, _, text) => edits.setField(model, 'dependability', 'up', text),
  (model) => edits.addParameter(model),
  (model) => edits.addReward(model),
  (model, n, text) => edits.setField(model, edits.addNote(model, { x: n % 500, y: 3 }), 'text', text),
  (model, n) => edits.setLabelOffset(model, pick([...model.nodes, ...model.arcs], n), { x: n % 70, y: -4 }),
  (model, n) => edits.setRotation(model, pick(model.nodes, n), 90),
  (model) => edits.resetAppearance(model, () => true),
  (model, n) => edits.setBend(model, pick(model.arcs, n), n % 90),
  (model, n) =>
    paste(model, fragmentOf(current(), new Set(model.nodes.filter((_, i) => (n >> i) & 1).map(({ id }) => id))), {
      x: 9,
      y: 9,
    }),
  (model, _, text) => edits.addMeasure(model, '', text),
];

function attempt(recipe) {
  try {
    edit(recipe);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
  }
}

it('undoes any run of edits to the start, redoes it to the end, and can save and reopen every step', () => {
  fc.assert(
    fc.property(
      examples,
      fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat(), fc.string({ maxLength: 3 })), {
        maxLength: 25,
        size: 'max',
      }),
      (example, steps) => {
        open(example.load());
        const saved = [writeModelFile(current())];
        for (const [change, n, text] of steps) {
          const before = current();
          attempt((draft) => change(draft, n, text));
          if (current() !== before) saved.push(writeModelFile(current()));
          expect(writeModelFile(readModelFile(saved.at(-1)))).toBe(saved.at(-1));
        }
        for (const [move, expected] of [
          [undo, saved.toReversed()],
          [redo, saved],
        ]) {
          for (const text of expected) {
            expect(writeModelFile(current())).toBe(text);
            move();
          }
        }
      },
    ),
  );
});

it('changes no result by renaming anything to anything', () => {
  const names = fc.oneof(
    fc.string({ minLength: 1, maxLength: 4 }),
    fc.constantFrom('in', 'steady', 'min', '1e3', 'a "b"', '__proto__'),
  );
  fc.assert(
    fc.property(
      examples.filter(({ group }) => !group.includes('general')),
      fc.array(fc.tuple(fc.nat(), names), { minLength: 5 }),
      (example, renames) => {
        open(example.load());
        const values = () =>
          solveAll(
            current(),
            current().measures.map(({ value }) => value),
          ).map(({ value }) => value);
        const before = values();
        for (const [n, name] of renames)
          attempt((draft) =>
            edits.rename(draft, pick([...draft.nodes, ...draft.parameters, ...draft.rewards], n), name),
          );
        expect(values()).toEqual(before);
      },
    ),
  );
});

it('follows a renamed class in expressions, and gives pasted links names of their own', () => {
  const load = (title) => open(EXAMPLES.find((example) => example.title.includes(title)).load());
  load('Two classes');
  edit((draft) => edits.setClasses(draft, [draft.classes[0], 'night']));
  expect(current().measures.map(({ value }) => value)).toContain('steady(rate("cpu.night"))');
  load('ridge');
  edit((draft) => paste(draft, fragmentOf(current(), new Set(draft.nodes.map(({ id }) => id))), { x: 9, y: 9 }));
  expect(new Set(current().arcs.map(({ name }) => name)).size).toBe(10);
});

it('makes one undo step of one gesture', () => {
  open(EXAMPLES[0].load());
  for (const title of ['a', 'ab']) edit((draft) => (draft.title = title), 'typing');
  endGesture();
  edit((draft) => (draft.title = 'abc'), 'typing');
  expect(useDocument.getState().past.map(({ title }) => title)).toEqual(['PC and printer', 'ab']);
});

it('solves nothing for a move, and no new chain for a reward', () => {
  const model = EXAMPLES[0].load();
  open(model);
  edit((draft) => edits.move(draft, new Map([[model.nodes[0].id, { x: 9, y: 9 }]])));
  expect(meaningOf(current())).toBe(meaningOf(model));
  edit((draft) => edits.setField(draft, model.rewards[0].id, 'value', '1'));
  expect(meaningOf(current())).not.toBe(meaningOf(model));
  expect(dynamicsOf(current())).toBe(dynamicsOf(model));
});
