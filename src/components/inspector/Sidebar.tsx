import type { ReactNode } from 'react';
import { elementOf } from '../../model/document/elements';
import type { Arc, Node } from '../../model/document/model';
import { useDocument } from '../../store/document';
import { Boundary } from '../shell/Boundary';
import { DeleteSelection, ElementSection } from './ElementSection';
import { MeasuresSection } from './MeasuresSection';
import { ModelSection } from './ModelSection';
import { ParametersSection } from './ParametersSection';
import { RewardsSection } from './RewardsSection';
import { Section } from './Section';
import { SolverSection } from './SolverSection';
import './inspector.css';

export function Sidebar(): ReactNode {
  const model = useDocument((state) => state.model);
  const selection = useDocument((state) => state.selection);
  const [first] = selection;
  return (
    <aside className="sidebar" aria-label="Inspector">
      <Boundary>
        {selection.size === 0 && <ModelSection model={model} />}
        {selection.size === 1 && (
          <ElementSection key={first} model={model} element={elementOf(model, first) as Node | Arc} />
        )}
        {selection.size > 1 && <Section title={`${selection.size} selected`} actions={<DeleteSelection />} />}
        <ParametersSection model={model} />
        <RewardsSection model={model} />
        <MeasuresSection model={model} />
        <SolverSection />
      </Boundary>
    </aside>
  );
}
