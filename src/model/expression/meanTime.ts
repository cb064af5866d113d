/** Between the text of a rate and that of its mean time. */
import { formatNumber } from '../base/numbers';
import { bracketed, parsed } from './conditions';

export function meanTimeOf(rate: string): string {
  const top = parsed(rate);
  if (top?.type === 'number') return formatNumber(1 / top.value);
  const isInverse =
    top?.type === 'operation' &&
    top.first.type === 'number' &&
    top.first.value === 1 &&
    top.rest.length === 1 &&
    top.rest[0].operator === '/';
  if (isInverse) return rate.slice(top.rest[0].operand.start, top.rest[0].operand.end);
  return top ? `1/${bracketed(rate)}` : '';
}

export function rateOf(meanTime: string): string {
  const top = parsed(meanTime);
  // The number itself, since a decimal comma cannot stand inside an expression.
  return `1/${top?.type === 'number' ? top.value : bracketed(meanTime)}`;
}
