import type { ReactNode } from 'react';
import { elementOf } from '../../model/document/elements';
import type { Arc, Node, Note } from '../../model/document/model';
import { useDocument } from '../../store/document';
import { Boundary } from '../controls/Boundary';
import { prefetchedComponent } from '../controls/lazyComponent';
import { ModelSection } from './ModelSection';
import type { InspectorPanels } from './panels';
import './inspector.css';

const ElementSection = prefetchedComponent(async () => (await import('./ElementSection')).ElementSection);
const NoteSection = prefetchedComponent(async () => (await import('./NoteSection')).NoteSection);
const SelectionSection = prefetchedComponent(async () => (await import('./SelectionSection')).SelectionSection);

/** The strip under the drawing. It holds the fields of what is selected, or else those of the model, and never changes its size. */
export function Inspector({ panels }: { panels: InspectorPanels }): ReactNode {
  const model = useDocument((state) => state.model);
  const selection = useDocument((state) => state.selection);
  const element = selection.size === 1 ? (elementOf(model, [...selection][0]) as Node | Arc | Note) : undefined;
  return (
    <aside className="inspector" aria-label="Inspector">
      <Boundary>
        {selection.size === 0 && <ModelSection model={model} Controls={panels.ModelControls} />}
        {element &&
          (element.type === 'note' ? (
            <NoteSection note={element} />
          ) : (
            <ElementSection key={element.id} model={model} element={element} Controls={panels.ElementControls} />
          ))}
        {selection.size > 1 && <SelectionSection model={model} selection={selection} />}
      </Boundary>
    </aside>
  );
}
