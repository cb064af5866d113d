import type { ReactNode } from 'react';
import type { Choice } from '../../model/measures/templates';
import { displayName } from '../../model/text/notation';

const MOST_CHIPS = 200;

interface Props {
  label: string;
  choices: Choice[];
  /** The texts of the chosen ones. */
  chosen: string[];
  onChange: (chosen: string[]) => void;
}

/** Builds a condition by pointing: it holds when any of the chosen ones does. */
export function ConditionChips({ label, choices, chosen, onChange }: Props): ReactNode {
  const toggle = (text: string): void =>
    onChange(choices.map((choice) => choice.text).filter((other) => chosen.includes(other) !== (other === text)));
  return (
    <div className="chips" role="group" aria-label={label}>
      {choices.slice(0, MOST_CHIPS).map(({ label: name, text }) => (
        <button key={text} type="button" aria-pressed={chosen.includes(text)} onClick={() => toggle(text)}>
          {text.startsWith('in(') ? displayName(name) : text}
        </button>
      ))}
    </div>
  );
}
