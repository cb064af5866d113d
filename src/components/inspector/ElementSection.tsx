import { Trash2 } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { displayName } from '../../model/base/notation';
import { amountField, arcEnds } from '../../model/document/elements';
import type { Arc, Model, Node } from '../../model/document/model';
import { definitionOf } from '../../model/kinds/registry';
import { removeSelection } from '../canvas/arranging';
import { reverseArc } from '../canvas/selectionActions';
import { toolIn } from '../canvas/tools';
import { ExpressionInput, Labelled, NameInput } from '../controls/fields';
import { IconButton } from '../controls/IconButton';
import { MeanTimeInput } from './MeanTimeInput';
import type { ElementProps, InspectorPanels } from './panels';
import { earnersOf } from './RewardsSection';
import { Strip } from './Strip';

export function DeleteSelection(): ReactNode {
  return <IconButton icon={Trash2} label="Delete" onClick={removeSelection} />;
}

function titleOf(model: Model, element: Node | Arc): string {
  if (element.type === 'transition') return 'Transition';
  const { label } = toolIn(model.kind, element.type);
  return element.type === 'arc' ? `${label} ${arcEnds(model, element)}` : label;
}

export function ElementSection({
  model,
  element,
  Controls,
}: ElementProps & { Controls: InspectorPanels['ElementControls'] }): ReactNode {
  const earning = earnersOf(model).find(({ elements }) => elements.includes(element));
  return (
    <Strip
      title={titleOf(model, element)}
      actions={
        <>
          {reverseArc.enabled() && (
            <button type="button" className="button" onClick={reverseArc.run}>
              Reverse
            </button>
          )}
          <DeleteSelection />
        </>
      }
    >
      {definitionOf(model)
        .editing.fields(element, model)
        .map(({ field, label, placeholder, isRate }) => (
          <Fragment key={field}>
            <Labelled label={label}>
              {field === 'name' ? (
                <NameInput element={element} placeholder={placeholder} />
              ) : (
                <ExpressionInput element={element} field={field} placeholder={placeholder} />
              )}
            </Labelled>
            {isRate && (
              <Labelled label="Mean time">
                <MeanTimeInput element={element} field={field} />
              </Labelled>
            )}
          </Fragment>
        ))}
      {earning &&
        model.rewards.map((reward) => (
          <Labelled key={reward.id} label={displayName(reward.name)}>
            <ExpressionInput element={reward} field={amountField(element.id)} placeholder={`reward ${earning.per}`} />
          </Labelled>
        ))}
      {Controls && <Controls model={model} element={element} />}
    </Strip>
  );
}
