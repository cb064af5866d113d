import type { ReactNode } from 'react';
import { formatEstimate } from '../../model/base/numbers';
import { useSimulation } from '../../store/simulation';

/** A measure's simulated value, while a simulation is on screen. */
export function Estimate({ id }: { id: string }): ReactNode {
  const estimate = useSimulation(({ estimates }) => estimates?.get(id));
  if (estimate === undefined) return null;
  if (typeof estimate === 'string')
    return <p className="note">{estimate.replace(/^Measure ".*?"(?=:| has no)/, 'It').replace('It: its', 'Its')}</p>;
  const [value, low, high] = (['value', 'low', 'high'] as const).map((key) => formatEstimate(estimate[key], estimate));
  return (
    <>
      <p className="estimate" title={`With 95% confidence, by ${estimate.method}`}>
        <span className="muted">simulated</span> <strong>{value}</strong>
        {estimate.low < estimate.high && <span className="muted">{` (${low} to ${high})`}</span>}
      </p>
      {estimate.note && <p className="note">{estimate.note}</p>}
    </>
  );
}
