import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount } from '../../model/base/numbers';
import { Popup } from '../controls/Popup';

interface Props {
  noun: string;
  total: number;
  options: { key: string; label: string }[];
  shown: string[];
  /** Without keys, the choice goes back to Sojourn. */
  onChange: (keys?: string[]) => void;
}

export function SeriesPicker({ noun, total, options, shown, onChange }: Props): ReactNode {
  const trigger = (
    <button type="button" className="button quiet">
      {shown.length < total ? `${shown.length} of ${formatCount(total)} ${noun}` : `All ${noun}`}
      <ChevronDown size={13} aria-hidden />
    </button>
  );
  return (
    <Popup label={`Choose ${noun}`} side="top" trigger={trigger}>
      <div className="stack">
        <div className="series-list stack">
          {options.map(({ key, label }) => (
            <label key={key} className="row">
              <input
                type="checkbox"
                checked={shown.includes(key)}
                onChange={({ target }) =>
                  onChange(target.checked ? [...shown, key] : shown.filter((other) => other !== key))
                }
              />
              {label}
            </label>
          ))}
        </div>
        <button type="button" className="button outlined" onClick={() => onChange()}>
          Choose for me
        </button>
      </div>
    </Popup>
  );
}
