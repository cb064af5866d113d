import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted, formatCount } from '../../../model/base/numbers';
import type { StateSpaceReport } from '../../../model/reports/stateSpace';
import { useResults } from '../../../store/results';
import { changeRequest } from '../../../store/solving';
import { IconButton } from '../../controls/IconButton';

type Props = { elimination: NonNullable<StateSpaceReport['elimination']> };

const goTo = (eliminationStep: number): void => changeRequest({ eliminationStep });

/** The controls that go through the vanishing markings. */
export function EliminationSteps({ elimination }: Props): ReactNode {
  const { lastStep, vanishingCount, marking, calculationCount } = elimination;
  // The controls count from the step that was asked for, so quick clicks are not lost while the worker answers.
  const step = useResults(({ request }) => Math.min(request.eliminationStep ?? 0, lastStep));
  return (
    <div className="elimination-steps">
      <IconButton icon={ChevronLeft} label="Previous step" disabled={step === 0} onClick={() => goTo(step - 1)} />
      <input
        className="slider"
        type="range"
        aria-label="Step of the elimination"
        max={lastStep}
        value={step}
        onChange={({ target }) => goTo(target.valueAsNumber)}
      />
      <IconButton icon={ChevronRight} label="Next step" disabled={step === lastStep} onClick={() => goTo(step + 1)} />
      <p aria-live="polite">
        {marking ? (
          <>
            <span className="muted">
              Marking {marking.rank} of {vanishingCount}:
            </span>{' '}
            {calculationCount > 0 ? 'without' : 'eliminate'} <strong>{marking.text}</strong>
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
  if (calculationCount === 0)
    return (
      <p>
        It has {counted(marking.arcsIn, 'arc')} in and {marking.arcsOut} out. In the next step, each arc in fuses with
        each arc out.
        {marking.loop && ` Because of its self-loop, each product is divided by 1\u00a0−\u00a0${marking.loop}.`}
      </p>
    );
  return (
    <ul className="calculations" aria-label="Fused arcs" tabIndex={0}>
      {calculations.map(({ from, to, calculation, dropped }, i) => (
        <li key={i}>
          {from ?? 'Start'} → {to}: <strong>{calculation}</strong>
          {dropped && '. This self-loop changes nothing, so it is dropped.'}
        </li>
      ))}
      {calculationCount > calculations.length && (
        <li>There are {formatCount(calculationCount - calculations.length)} more.</li>
      )}
    </ul>
  );
}
