import fc from 'fast-check';
import { expect, it } from 'vitest';
import { nameOf, quantityFields, readField } from '../model/document/elements';
import { allElements, timingFields } from '../model/document/model';
import { readModelFile, writeModelFile } from '../model/kinds/modelFile';
import { gateFields } from '../model/kinds/reliability/hierarchy';
import { attempt, EDITS } from '../testing/edits';
import { modelOf } from '../testing/models';
import { EFFORT } from '../testing/setup';
import { open, useDocument } from './document';
import { EXAMPLES } from './examples';

const PIECES = [
  ...';,.:"\\\n {}[]#-012e',
  '2; 1',
  '1e999',
  '-0',
  '0x10',
  'null',
  'true',
  '__proto__',
  'Infinity',
  'λ',
  '😀',
  '\ud800',
];
const anyText = fc.oneof(
  fc.constantFrom(...PIECES),
  fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 5 }),
  fc.string({ unit: 'binary', maxLength: 3 }),
);

/** A file holds only the fields that count for a transition's timing and for a gate's rule. */
function fieldsThatCount(model, element) {
  if (element.type === 'transition') return [...timingFields(model, element.timing), 'guard'];
  return element.type === 'gate' ? gateFields(element.rule) : quantityFields(element);
}

/** All the text of a model, taken from the model itself and not by way of its file. */
function textsOf(model) {
  const evenlySpaced = (text) =>
    text.trim() === ''
      ? ''
      : text.includes(';')
        ? text
            .split(';')
            .map((part) => part.trim())
            .join(';')
        : text;
  const elements = allElements(model).map((element) => {
    const fields = fieldsThatCount(model, element).flatMap((field) => {
      const text = evenlySpaced(readField(element, field));
      return text === '' ? [] : JSON.stringify([field.replace(/^amounts\.(.*)/, (_, id) => nameOf(model, id)), text]);
    });
    const ends = [element.from, element.to].map((id) => nameOf(model, id));
    return JSON.stringify([element.type, element.name, element.text, ends, fields.sort()]);
  });
  return [model.title, model.description, model.timeUnit, model.classes, elements.sort()];
}

it(
  'reads back the same model after any edits, with any text in any field',
  () => {
    const steps = fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat(), anyText), { maxLength: 25, size: 'max' });
    fc.assert(
      fc.property(fc.constantFrom(...EXAMPLES), steps, (example, chosen) => {
        open(example.load());
        for (const [change, n, text] of chosen) {
          attempt((draft) => change(draft, n, text));
          const { model } = useDocument.getState();
          const file = writeModelFile(model);
          const read = readModelFile(new TextDecoder().decode(new TextEncoder().encode(file)));
          expect(writeModelFile(read)).toBe(file);
          expect(textsOf(read)).toEqual(textsOf(model));
        }
      }),
      { numRuns: 150 * EFFORT },
    );
  },
  60_000 * EFFORT,
);

it('opens a station whose servers and capacity were saved as lists', () => {
  const [station] = modelOf({
    kind: 'queues',
    stations: [{ name: 'q', rate: 1, servers: [2, 1], capacity: [3, ''] }],
  }).nodes;
  expect(station).toMatchObject({ servers: '2; 1', capacity: '3; ' });
});
