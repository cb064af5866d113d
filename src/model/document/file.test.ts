import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadModel } from '../../testing/files';
import { chainFile, modelOf, path, solveAll, valueOf } from '../../testing/models';
import { ModelError } from '../base/problem';
import { readModelFile, writeModelFile } from '../kinds/modelFile';

const example = (name) => readFileSync(`examples/${name}`, 'utf8');
const component = example('one-component.sojourn.json');
const availability = (bytes) => solveAll(loadModel(bytes).model, ['steady(up)'])[0].value;

describe('the model file', () => {
  it.each(readdirSync('examples'))('%s is saved as it was read', (name) => {
    expect(JSON.parse(writeModelFile(readModelFile(example(name))))).toEqual(JSON.parse(example(name)));
  });

  it('keeps any names and any unfinished expressions', () => {
    const name = fc.oneof(
      fc.string({ unit: 'binary', minLength: 1 }),
      fc.constantFrom('__proto__', 'constructor', '007', 'a\n b'),
    );
    const text = fc.string({ minLength: 1 }).map((value) => `(${value}`);
    fc.assert(
      fc.property(fc.uniqueArray(name, { minLength: 3, maxLength: 3 }), text, ([a, b, r], value) => {
        const file = {
          kind: 'ctmc',
          states: [{ name: a, initial: value }, { name: b }],
          transitions: [{ from: a, to: b, rate: value, name: r, rewards: { [r]: value } }],
          rewards: [{ name: r, states: { [a]: value } }],
        };
        expect(JSON.stringify(JSON.parse(writeModelFile(modelOf(file))))).toBe(
          JSON.stringify({ format: 'sojourn', version: 1, ...file }),
        );
      }),
    );
  });

  it.each([
    ['UTF-16 without a mark', Buffer.from(component, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${component}`, 'utf16le').swap16()],
    ['Windows line ends', Buffer.from(component.replaceAll('\n', '\r\n'))],
    [
      'keys and kinds in capitals',
      Buffer.from(component.replace(/"(name|rate|kind|states|ctmc|sojourn)"/g, (word) => word.toUpperCase())),
    ],
    ['a decimal comma', Buffer.from(component.replace('0.1', '"0,1"'))],
    ['positions as text', Buffer.from(component.replace('260', '"260,5"'))],
    ['empty rows', Buffer.from(component.replace('"states": [', '"states": [{}, null,'))],
  ])('reads %s', (_, bytes) => expect(availability(bytes)).toBeCloseTo(5 / 6, 14));

  it('says when it guesses a code page or leaves a field out', () => {
    const text = component
      .replace(/[λμ]/g, (letter) => (letter === 'λ' ? 'é' : 'm'))
      .replace('"title"', '"author": "", "title"');
    const { model, notices } = loadModel(Buffer.from(text, 'latin1'));
    expect(model.parameters[0].name).toBe('é');
    expect(notices).toEqual([expect.stringMatching(/Windows-1252/), expect.stringMatching(/"author"/)]);
  });

  it.each([
    [
      { kind: 'net', places: [{ name: 'p', token: 3 }] },
      /Place "p" cannot have the field "token". Did you mean "tokens"/,
    ],
    [{ ...chainFile('dtmc', [['a', 'b', 1]]), kind: 'ctmc' }, /"probability"/],
    [{ kind: 'net', transitions: [{ name: 't', weight: 5 }] }, /is timed/],
    [{ kind: 'net', time: 'slotted' }, /"time" must be "continuous" or "discrete"/],
    [{ kind: 'ctmc', states: [{ name: 'a', initial: [] }] }, /State "a": its "initial" must be a number/],
    [{ kind: 'ctmc', states: [{ initial: 1 }] }, /State number 1 has no "name"/],
    [{ kind: 'ctmc', parameters: [{ name: 'x' }], rewards: [{ name: 'x' }] }, /"x" is used twice/],
    [{ kind: 'ctmc', rewards: [{ name: 'r', states: { nowhere: 1 } }] }, /Reward "r": there is no state "nowhere"/],
    [{ kind: 'sculpture' }, /"kind" must be/],
  ])('refuses fault %#', (file, message) => expect(() => modelOf(file)).toThrow(message));

  it('refuses a file past the size limit', () =>
    expect(() => loadModel(new Uint8Array(20_000_001))).toThrow(/too large/));

  it('pays rewards by the token and by the firing', () => {
    const file = {
      kind: 'net',
      places: [{ name: 'p', tokens: 3 }],
      transitions: [{ name: 't', rate: 2, rewards: { r: 50 } }],
      arcs: path('p > t > p'),
      rewards: [{ name: 'r', value: 0.5, places: { p: 10 } }],
    };
    expect(valueOf(file, 'steady(r)')).toBe(130.5);
  });

  it('answers a damaged file with results or a ModelError', () => {
    const junk = fc.constantFrom(
      'null',
      '[]',
      '{}',
      '""',
      '-1',
      '0',
      '1e300',
      'true',
      '"#p1"',
      '"1/0"',
      '"__proto__"',
      '[[1]]',
      '"p1"',
      '"idle"',
    );
    const outcomes = new Set();
    fc.assert(
      fc.property(
        fc.constantFrom('fork-join', 'machine-repair', 'pc-printer'),
        fc.nat(),
        junk,
        (name, where, value) => {
          const source = example(`${name}.sojourn.json`);
          const spots = [...source.matchAll(/"[^"]*"|-?[\d.]+/g)];
          const { index, 0: old } = spots[where % spots.length];
          try {
            const model = readModelFile(source.slice(0, index) + value + source.slice(index + old.length));
            expect(solveAll(model, ['steady(1)'], { maxStates: 2000 })[0].value).toBe(1);
            outcomes.add('solved');
          } catch (error) {
            if (!(error instanceof ModelError)) throw error;
            outcomes.add('refused');
          }
        },
      ),
      { numRuns: 1500 },
    );
    expect(outcomes.size).toBe(2);
  });
});
