import type { ReactNode } from 'react';
import { paletteColour } from '../../../model/drawing/marks';
import { MARKING_COLOURS } from '../../../model/reports/markingColours';
import type { StateSpaceReport } from '../../../model/reports/stateSpace';
import { useResults } from '../../../store/results';
import { changeRequest } from '../../../store/solving';

interface Props {
  report: StateSpaceReport;
  stale: boolean;
  onChoose: (marking: number) => void;
}

export function MarkingList({ report: { list, complete, chosen }, stale, onChoose }: Props): ReactNode {
  const search = useResults((results) => results.request.search);
  return (
    <div className="marking-list stack">
      <input
        className="input"
        type="search"
        aria-label="Find a marking"
        placeholder="Find a marking"
        value={search ?? ''}
        onChange={({ target }) => changeRequest({ search: target.value })}
      />
      <section aria-label="Markings" className={stale ? 'stale' : undefined}>
        {list.map(({ marking, label, vanishing }) => (
          <button
            key={marking}
            type="button"
            aria-pressed={marking === chosen?.marking}
            aria-description={vanishing ? 'vanishing' : undefined}
            onClick={() => onChoose(marking)}
          >
            <span
              className={vanishing ? 'swatch hollow' : 'swatch'}
              style={{ color: paletteColour(MARKING_COLOURS[vanishing ? 'vanishing' : 'tangible']) }}
            />
            {label}
          </button>
        ))}
        {(!complete || list.length === 0) && (
          <p className="muted">{complete ? 'None matches.' : 'These are the first found. There may be more.'}</p>
        )}
      </section>
    </div>
  );
}
