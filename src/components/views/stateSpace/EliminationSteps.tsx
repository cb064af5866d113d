import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount } from '../../../model/base/numbers';
import type { StateSpaceReport } from '../../../model/reports/stateSpace';
import { useResults } from '../../../store/results';
import { changeRequest } from '../../../store/solving';
import { IconButton } from '../../controls/IconButton';

type Props = { elimination: NonNullable<StateSpaceReport['elimination']> };

const goTo = (eliminationStep: number): void => changeRequest({ eliminationStep });

/** The controls that go through the vanishing markings. */
export function EliminationSteps({ elimination: { step, vanishingCount, marking } }: Props): ReactNode {
  // The controls count from the step that was asked for, so quick clicks are not lost while the worker answers.
  const wanted = useResults(({ request }) => Math.min(request.eliminationStep ?? 0, vanishingCount));
  return (
    <div className="elimination-steps">
      <IconButton icon={ChevronLeft} label="Previous step" disabled={wanted === 0} onClick={() => goTo(wanted - 1)} />
      <input
        className="slider"
        type="range"
        aria-label="Vanishing markings eliminated"
        max={vanishingCount}
        value={wanted}
        onChange={({ target }) => goTo(target.valueAsNumber)}
      />
      <IconButton
        icon={ChevronRight}
        label="Next step"
        disabled={wanted === vanishingCount}
        onClick={() => goTo(wanted + 1)}
      />
      <p aria-live="polite">
        {marking ? (
          <>
            <span className="muted">
              {step + 1} of {vanishingCount}:
            </span>{' '}
            eliminate <strong>{marking.text}</strong>
          </>
        ) : (
          'No vanishing marking is left.'
        )}
      </p>
    </div>
  );
}

/** What becomes of each pair of an arc into the eliminated marking and an arc out of it. */
export function Calculations({ elimination: { marking, calculations, calculationCount } }: Props): ReactNode {
  if (!marking) return <p>This is the reduced graph.</p>;
  return (
    <ul className="calculations" aria-label="Fused arcs">
      {calculations.map(({ from, to, calculation, dropped }, i) => (
        <li key={i}>
          {from ?? 'Start'} → {to}: <output aria-live="off">{calculation}</output>
          {dropped && '. This self-loop changes nothing, so it is dropped.'}
        </li>
      ))}
      {calculationCount > calculations.length && (
        <li>There are {formatCount(calculationCount - calculations.length)} more.</li>
      )}
      {marking.loops && <li>The marking has a self-loop, so each product is divided by the probability of leaving.</li>}
    </ul>
  );
}
