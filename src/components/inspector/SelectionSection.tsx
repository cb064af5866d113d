import type { ReactNode } from 'react';
import { setField } from '../../model/document/edits';
import { readField } from '../../model/document/elements';
import type { Arc, Model, Node } from '../../model/document/model';
import { definitionOf } from '../../model/kinds/registry';
import { edit, endGesture } from '../../store/document';
import { AssistedInput } from '../controls/AssistedInput';
import { Labelled } from '../controls/fields';
import { DeleteSelection } from './ElementSection';
import { Strip } from './Strip';

/** Several selected elements, with the fields that they all have. What is typed goes into each of them. */
export function SelectionSection({ model, selection }: { model: Model; selection: ReadonlySet<string> }): ReactNode {
  const { fields } = definitionOf(model).editing;
  const elements = [...model.nodes, ...model.arcs].filter(({ id }) => selection.has(id));
  const has = (element: Node | Arc, label: string): boolean =>
    fields(element, model).some((spec) => spec.label === label);
  const shared = (elements.length > 0 ? fields(elements[0], model) : []).filter(
    ({ field, label }) => field !== 'name' && elements.every((element) => has(element, label)),
  );
  return (
    <Strip
      title={`${selection.size} selected`}
      hint={shared.length === 0 ? 'They have no field in common.' : undefined}
      actions={<DeleteSelection />}
    >
      {shared.map(({ field, label, placeholder }) => {
        const [text, ...others] = new Set(elements.map((element) => readField(element, field)));
        const setAll = (typed: string): void =>
          edit((draft) => elements.forEach(({ id }) => setField(draft, id, field, typed)), `shared ${field}`);
        return (
          <Labelled key={field} label={label}>
            <AssistedInput
              element={elements[0]}
              field={field}
              data-live
              value={others.length === 0 ? text : ''}
              placeholder={others.length === 0 ? placeholder : 'several values'}
              onText={setAll}
              onBlur={endGesture}
            />
          </Labelled>
        );
      })}
    </Strip>
  );
}
