import type { ReactNode } from 'react';
import { elementOf } from '../../model/document/elements';
import type { Arc, Node, Note } from '../../model/document/model';
import { useDocument } from '../../store/document';
import { Boundary } from '../controls/Boundary';
import { DeleteSelection, ElementSection } from './ElementSection';
import { MeasuresSection } from './MeasuresSection';
import { ModelSection } from './ModelSection';
import { NoteSection } from './NoteSection';
import type { InspectorPanels } from './panels';
import { ParametersSection } from './ParametersSection';
import { RewardsSection } from './RewardsSection';
import { Section } from './Section';
import { SolverSection } from './SolverSection';
import './inspector.css';

export function Sidebar({ panels }: { panels: InspectorPanels }): ReactNode {
  const model = useDocument((state) => state.model);
  const selection = useDocument((state) => state.selection);
  const element = selection.size === 1 ? (elementOf(model, [...selection][0]) as Node | Arc | Note) : undefined;
  return (
    <aside className="sidebar" aria-label="Inspector">
      <Boundary>
        {selection.size === 0 && <ModelSection model={model} Controls={panels.ModelControls} />}
        {element &&
          (element.type === 'note' ? (
            <NoteSection note={element} />
          ) : (
            <ElementSection key={element.id} model={model} element={element} Controls={panels.ElementControls} />
          ))}
        {selection.size > 1 && <Section title={`${selection.size} selected`} actions={<DeleteSelection />} />}
        <ParametersSection model={model} />
        <RewardsSection model={model} />
        <MeasuresSection model={model} />
        <SolverSection />
      </Boundary>
    </aside>
  );
}
