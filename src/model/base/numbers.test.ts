import { expect, it } from 'vitest';
import { formatDigits } from './numbers';

it.each([
  [2 / 3, 4, '0.6667'],
  [0.99999994, 4, '0.99999994'],
  [0.996, 2, '0.996'],
  [12345.6, 4, '12346'],
  [1.23456e-7, 3, '1.23e-7'],
])('writes %d to %d digits as %s', (value, digits, text) => expect(formatDigits(value, digits)).toBe(text));

it('never writes a probability below 1 as 1', () => {
  for (const digits of [2, 4, 10])
    for (let gap = 0.3; gap > 2e-16; gap /= 1.7) expect(formatDigits(1 - gap, digits)).not.toBe('1');
});
