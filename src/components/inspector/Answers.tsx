import type { ReactNode } from 'react';
import { useDocument } from '../../store/document';
import { Boundary } from '../controls/Boundary';
import { MeasuresSection } from './MeasuresSection';
import { ParametersSection } from './ParametersSection';
import { RewardsSection } from './RewardsSection';
import { SolverSection } from './SolverSection';
import './answers.css';

/** The answers, beside the parameters and rewards that they depend on. */
export function Answers(): ReactNode {
  const model = useDocument((state) => state.model);
  return (
    <aside className="answers" aria-label="Answers and parameters">
      <Boundary>
        <div className="answers-column">
          <MeasuresSection model={model} />
        </div>
        <div className="answers-column">
          <ParametersSection model={model} />
          <RewardsSection model={model} />
          <SolverSection />
        </div>
      </Boundary>
    </aside>
  );
}
