import { RotateCw, Trash2 } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { setInhibitor, setTiming, startIn } from '../../model/document/edits';
import { amountField, arcEnds, elementOf } from '../../model/document/elements';
import { isSystem, type Arc, type Model, type Node, type Timing } from '../../model/document/model';
import { capitalised, displayName } from '../../model/base/notation';
import { edit } from '../../store/document';
import { drawArc } from '../canvas/drawing';
import { EDITING } from '../canvas/kinds/registry';
import { toolIn } from '../canvas/tools';
import { IconButton } from '../controls/IconButton';
import { Segmented } from '../controls/Segmented';
import { late, soon } from '../controls/lazyComponent';
import { COMMANDS } from '../shell/commands';
import { ExpressionInput, Labelled, NameInput } from '../controls/fields';
import { MeanTimeInput } from './MeanTimeInput';
import { earnersOf } from './RewardsSection';
import { Section } from './Section';

const DelayPanel = late(async () => (await import('./DelayPanel')).DelayPanel);
const SystemSwitches = soon(async () => (await import('../kinds/Switches')).Switches);

export function DeleteSelection(): ReactNode {
  return <IconButton icon={Trash2} label="Delete" onClick={COMMANDS.remove.run} />;
}

/** The choices and actions that are not fields. */
function Switches({ model, element }: { model: Model; element: Node | Arc }): ReactNode {
  const { id } = element;
  if (isSystem(model)) return <SystemSwitches model={model} element={element} />;
  if (element.type === 'transition') {
    return (
      <Segmented
        label="Timing"
        options={['Timed', 'Immediate', 'General']}
        value={capitalised(element.timing)}
        onChange={(timing) => edit((draft) => setTiming(draft, id, timing.toLowerCase() as Timing))}
      />
    );
  }
  if (element.type === 'arc' && (element.inhibitor || elementOf(model, element.from)?.type === 'place')) {
    return (
      <Segmented
        label="Kind of arc"
        options={['Input', 'Inhibitor']}
        value={element.inhibitor ? 'Inhibitor' : 'Input'}
        onChange={(kind) => edit((draft) => setInhibitor(draft, id, kind === 'Inhibitor'))}
      />
    );
  }
  if (element.type !== 'state') return null;
  return (
    <div className="row">
      <button type="button" className="button outlined" onClick={() => edit((draft) => startIn(draft, id))}>
        Start here
      </button>
      <button type="button" className="button outlined" onClick={() => drawArc(id, id)}>
        Add a self-loop
      </button>
    </div>
  );
}

function titleOf(model: Model, element: Node | Arc): string {
  if (element.type === 'transition') return 'Transition';
  const { label } = toolIn(model.kind, element.type);
  return element.type === 'arc' ? `${label} ${arcEnds(model, element)}` : label;
}

export function ElementSection({ model, element }: { model: Model; element: Node | Arc }): ReactNode {
  const earning = earnersOf(model).find(({ elements }) => elements.includes(element));
  return (
    <Section
      title={titleOf(model, element)}
      actions={
        <>
          {element.type === 'transition' && <IconButton icon={RotateCw} label="Rotate" onClick={COMMANDS.rotate.run} />}
          <DeleteSelection />
        </>
      }
    >
      {EDITING[model.kind].fields(element, model).map(({ field, label, placeholder, isRate }) => (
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
      <Switches model={model} element={element} />
      {element.type === 'transition' && element.timing === 'general' && (
        <DelayPanel model={model} transition={element} />
      )}
    </Section>
  );
}
