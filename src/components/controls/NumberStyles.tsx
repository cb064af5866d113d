import type { ReactNode } from 'react';
import { capitalised } from '../../model/base/notation';
import type { NumberStyle } from '../../model/derivation/context';
import { changeScreen, useScreen } from '../../store/screen';
import { changeSettings, DIGITS, useSettings } from '../../store/settings';

const STYLES: [style: NumberStyle, sample: string][] = [
  ['decimals', '0.5'],
  ['fractions', '1/2'],
  ['formulas', 'λ/μ'],
];

/** The one setting for how numbers are written, which the drawing, the answers, the tables and the working obey. */
export function NumberStyles(): ReactNode {
  const numbers = useScreen((screen) => screen.numbers);
  const digits = useSettings((settings) => settings.digits);
  return (
    <div className="number-styles row">
      <div className="segmented" role="group" aria-label="Show numbers as">
        {STYLES.map(([style, sample]) => (
          <button
            key={style}
            type="button"
            aria-label={capitalised(style)}
            title={capitalised(style)}
            aria-pressed={style === numbers}
            onClick={() => changeScreen({ numbers: style })}
          >
            {sample}
          </button>
        ))}
      </div>
      <select
        className="input bare"
        aria-label="Significant digits"
        value={digits}
        onChange={({ target }) => changeSettings({ digits: Number(target.value) })}
      >
        {DIGITS.map((count) => (
          <option key={count} value={count}>
            {count} digits
          </option>
        ))}
      </select>
    </div>
  );
}
