/** How results are written, which is one setting for the drawing, the answers and every table. */
import { useMemo } from 'react';
import { formatDigits } from '../model/base/numbers';
import type { ExactEntry } from '../model/exact/tableKeys';
import { useExactTables } from './exactAnswers';
import { useSettings } from './settings';

/** An exact value is shown only if it agrees with the decimal to this share, so that an outdated one never is. */
const AGREEMENT = 1e-6;

/** @param key is one of EXACT_KEYS. A number without one, or with no exact form, is written as a decimal. */
export type NumberWriter = (value: number, key?: string) => string;

/** @param longest is the most characters that there is room for. A longer fraction gives way to its decimal. */
export function numberWriter(
  digits: number,
  entries: Map<string, ExactEntry> | undefined,
  longest = Infinity,
): NumberWriter {
  return (value, key) => {
    const exact = key === undefined ? undefined : entries?.get(key);
    const fits = exact && exact.text.length <= longest && Math.abs(exact.value - value) <= AGREEMENT * Math.abs(value);
    return fits ? exact.text : formatDigits(value, digits);
  };
}

export function useNumberWriter(longest?: number): NumberWriter {
  const digits = useSettings((settings) => settings.digits);
  const entries = useExactTables((tables) => tables.entries);
  return useMemo(() => numberWriter(digits, entries, longest), [digits, entries, longest]);
}
