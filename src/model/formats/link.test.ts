import { deflateRawSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ModelError } from '../base/problem';
import { readLink, writeLink } from './link';

const linkOf = (text) => `v1=${deflateRawSync(text).toString('base64url')}`;

it('is JSON, deflated, in URL-safe Base64', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme', maxLength: 3000, size: 'max' }), (title) => {
      const content = { model: { title }, view: { tab: 'Rewards', horizon: 30 } };
      expect(JSON.parse(inflateRawSync(Buffer.from(writeLink(content).slice(3), 'base64url')).toString())).toEqual(
        content,
      );
      expect(readLink(`${linkOf(JSON.stringify(content))}&embed`)).toEqual(content);
    }),
    { numRuns: 30 },
  );
});

it('says that a link is damaged wherever it is cut', () => {
  const link = writeLink({ model: { title: 'A model with a title of some length' } });
  for (let length = 3; length < link.length - 2; length++)
    expect(() => readLink(link.slice(0, length))).toThrow(/damaged/);
});

it('refuses a link that unpacks past the limit, and one from a newer version', () => {
  expect(() => readLink(linkOf(Buffer.alloc(1e8, ' ')))).toThrow(/too large/);
  expect(() => writeLink({ model: ' '.repeat(3e6) })).toThrow(ModelError);
  expect(() => readLink('v2=abc')).toThrow(/newer/);
});

it('opens a link that took the end of its sentence along', () => {
  expect(readLink(`${linkOf('{"model":7}')}).`)).toEqual({ model: 7 });
});
