import { describe, expect, it } from 'vitest';
import { readModelFile } from '../kinds/modelFile';
import { complete } from './complete';
import { preview } from './preview';

const model = readModelFile(
  JSON.stringify({
    format: 'sojourn',
    version: 1,
    kind: 'net',
    parameters: [
      { name: 'λ', value: 0.25 },
      { name: 'mu', value: 2 },
      { name: 'mu2', value: 3 },
    ],
    places: [{ name: 'in queue', tokens: 'mu2' }, { name: 'idle' }],
    transitions: [{ name: 'serve', rate: 1 }],
    rewards: [{ name: 'load', value: '#idle' }],
    measures: [{ value: '' }],
  }),
);
const [place, , transition] = model.nodes;

describe('completion', () => {
  it.each([
    ['constant', '2*lam', ['λ']],
    ['constant', 'i', []],
    ['state', 'i', ['#"in queue"', '#idle']],
    ['state', '1 + #', ['"in queue"', 'idle']],
    ['state', 'se', []],
    ['reward', 'se', ['rate(serve)']],
    ['reward', 'rate(', ['serve']],
    ['measure', 'ste', ['steady(']],
    ['measure', 'steady(LOA', ['load']],
    ['constant', '1e', []],
    ['constant', 'mu + ', []],
  ])('in a %s, %s offers %j', (context, text, options) => {
    expect(complete(model, context, text, text.length).options.map((option) => option.text)).toEqual(options);
  });

  it('replaces only the word at the caret, and knows a whole name', () => {
    expect(complete(model, 'constant', '3*mu + 1', 4)).toMatchObject({
      start: 2,
      end: 4,
      whole: true,
      options: [{ text: 'mu2' }],
    });
  });
});

describe('the preview of a field', () => {
  it.each([
    ['mu * λ', { value: 0.5 }],
    ['0,5', { value: 0.5 }],
    ['mu * #"in queue"', { value: 6, initially: true }],
  ])('gives the rate %s its value', (text, expected) => {
    expect(preview(model, transition, 'rate', text)).toEqual(expected);
  });

  it.each([
    [transition, 'rate', 'mu * nu + 1', 'nu'],
    [transition, 'rate', '2 * rate(serve)', 'rate(serve)'],
    [place, 'tokens', '1 + #idle', '#idle'],
    [model.measures[0], 'value', 'at(#idel, 3)', 'idel'],
  ])('points at the fault (%#)', (element, field, text, fault) => {
    const { start, end } = preview(model, element, field, text).fault.span;
    expect(text.slice(start, end)).toBe(fault);
  });

  it('finds no fault in an infinite capacity, or in a measure of measures', () => {
    expect(preview(model, place, 'capacity', 'Infinite')).toEqual({});
    expect(preview(model, model.measures[0], 'value', 'at(load, timeTo(#idle > 0)) / mu')).toEqual({});
  });
});
