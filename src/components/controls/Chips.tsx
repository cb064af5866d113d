import type { ReactNode } from 'react';

const MAX_CHIPS = 200;

interface Props {
  label: string;
  choices: { key: string; label: string }[];
  /** The keys of the chosen ones. */
  chosen: string[];
  onChange: (chosen: string[]) => void;
}

/** Chooses any number of things by pointing. */
export function Chips({ label, choices, chosen, onChange }: Props): ReactNode {
  const toggle = (key: string): void =>
    onChange(choices.map((choice) => choice.key).filter((other) => chosen.includes(other) !== (other === key)));
  return (
    <div className="chips" role="group" aria-label={label}>
      {choices.slice(0, MAX_CHIPS).map(({ key, label: name }) => (
        <button key={key} type="button" title={name} aria-pressed={chosen.includes(key)} onClick={() => toggle(key)}>
          {name}
        </button>
      ))}
    </div>
  );
}
