import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as edits from '../model/document/edits';
import { fragmentOf, paste } from '../model/document/fragment';
import { resultsKey } from '../model/document/resultsKey';
import { writeModelFile } from '../model/kinds/modelFile';
import { chainKey } from '../model/scope/chainKey';
import { attempt, EDITS, pick } from '../testing/edits';
import { solveAll } from '../testing/models';
import { edit, endGesture, open, redo, undo, useDocument } from './document';
import { EXAMPLES } from './examples';

const current = () => useDocument.getState().model;
const examples = fc.constantFrom(...EXAMPLES);

it('undoes any run of edits to the start, and redoes it to the end', () => {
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
  expect(resultsKey(current())).toBe(resultsKey(model));
  edit((draft) => edits.setField(draft, model.rewards[0].id, 'value', '1'));
  expect(resultsKey(current())).not.toBe(resultsKey(model));
  expect(chainKey(current())).toBe(chainKey(model));
});
