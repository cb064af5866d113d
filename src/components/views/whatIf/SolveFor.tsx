import { Crosshair } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { displayName } from '../../../model/base/notation';
import { plainNumber } from '../../../model/base/numbers';
import { addMeasure } from '../../../model/document/edits';
import type { Measure } from '../../../model/document/model';
import { bracketed, parsed } from '../../../model/expression/conditions';
import { spell } from '../../../model/expression/tokenize';
import { edit } from '../../../store/document';
import { changeScreen } from '../../../store/screen';
import { Action } from '../../controls/Action';
import { Popup } from '../../controls/Popup';

interface Props {
  measures: Measure[];
  parameter: string;
  /** The values of the sweep, whose ends are those of the search. */
  values: number[];
  /** The parameter takes whole values only. */
  isCount: boolean;
}

/** Adds an answer that finds the value of the swept parameter at which a curve is lowest, highest or at a level. */
export function SolveFor({ measures, parameter, values, isCount }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const [chosen, setChosen] = useState<string>();
  const [level, setLevel] = useState('');
  const measure = measures.find(({ id }) => id === chosen) ?? measures[0];
  const [symbol, subject] = [displayName(parameter), measure.name || measure.value];
  const range = `${spell(parameter)}, ${plainNumber(Math.min(...values))}, ${plainNumber(Math.max(...values))}`;
  const add = (name: string, call: string, first: string): void => {
    edit((draft) => addMeasure(draft, name, `${call}(${first}, ${range})`));
    changeScreen({ enlarged: false, sheet: 'answers' });
    setOpen(false);
  };
  const typed = parsed(level);
  // The number itself, since a decimal comma cannot stand inside an expression.
  const target = typed?.type === 'number' ? String(typed.value) : bracketed(level);
  const value = parsed(measure.value)?.type === 'call' ? measure.value : bracketed(measure.value);
  const addRoot = (): void => add(`${symbol} for ${subject} = ${level}`, 'root', `${value} - ${target}`);
  return (
    <Popup
      label={`Solve for ${symbol}`}
      side="left"
      open={open}
      onOpenChange={setOpen}
      trigger={
        <button type="button" className="button outlined">
          <Crosshair size={14} aria-hidden /> Solve for {symbol}
        </button>
      }
    >
      <div className="stack">
        <strong>Find the {symbol} at which</strong>
        {measures.length > 1 ? (
          <select
            className="input"
            aria-label="Measure"
            value={measure.id}
            onChange={(event) => setChosen(event.target.value)}
          >
            {measures.map(({ id, name, value: text }) => (
              <option key={id} value={id}>
                {name || text}
              </option>
            ))}
          </select>
        ) : (
          <p>{subject}</p>
        )}
        <div className="row">
          <Action run={() => add(`${symbol} for the lowest ${subject}`, 'argmin', measure.value)}>is lowest</Action>
          <Action run={() => add(`${symbol} for the highest ${subject}`, 'argmax', measure.value)}>is highest</Action>
        </div>
        <div className="row">
          <input
            className="input"
            aria-label="Level"
            placeholder="a level"
            size={8}
            value={level}
            onChange={(event) => setLevel(event.target.value)}
            onKeyDown={({ key }) => key === 'Enter' && typed && !isCount && addRoot()}
          />
          {isCount ? (
            <>
              <Action
                disabled={!typed}
                run={() => add(`Least ${symbol} with ${subject} ≤ ${level}`, 'least', `${value} <= ${target}`)}
              >
                is first at or below it
              </Action>
              <Action
                disabled={!typed}
                run={() => add(`Least ${symbol} with ${subject} ≥ ${level}`, 'least', `${value} >= ${target}`)}
              >
                is first at or above it
              </Action>
            </>
          ) : (
            <Action disabled={!typed} run={addRoot}>
              equals it
            </Action>
          )}
        </div>
      </div>
    </Popup>
  );
}
