import type { ReactNode } from 'react';
import { capitalised } from '../../model/base/notation';
import type { NumberStyle } from '../../model/derivation/context';
import { changeScreen, useScreen } from '../../store/screen';
import { Segmented } from './Segmented';

const STYLES: NumberStyle[] = ['decimals', 'fractions', 'formulas'];

/** One switch for the measures and the working. */
export function NumberStyles(): ReactNode {
  const numbers = useScreen((screen) => screen.numbers);
  return (
    <Segmented
      label="Show as"
      options={STYLES.map(capitalised)}
      value={capitalised(numbers)}
      onChange={(label) => changeScreen({ numbers: label.toLowerCase() as NumberStyle })}
    />
  );
}
