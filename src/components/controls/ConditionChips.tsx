import type { ReactNode } from 'react';
import type { Choice } from '../../model/assist/choices';
import { displayName } from '../../model/base/notation';
import { Chips } from './Chips';

interface Props {
  label: string;
  choices: Choice[];
  /** The texts of the chosen ones. */
  chosen: string[];
  onChange: (chosen: string[]) => void;
}

/** Builds a condition by pointing: it holds when any of the chosen ones does. */
export function ConditionChips({ choices, ...rest }: Props): ReactNode {
  const chips = choices.map(({ label, text, isWorded }) => ({
    key: text,
    label: isWorded ? label : text.startsWith('in(') ? displayName(label) : text,
  }));
  return <Chips choices={chips} {...rest} />;
}
