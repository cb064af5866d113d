import type { ReactNode } from 'react';
import { capitalised } from '../../model/base/notation';
import { setDiscrete, setInhibitor, setTiming } from '../../model/document/edits';
import { elementOf } from '../../model/document/elements';
import { isDiscrete, type Model, type Timing } from '../../model/document/model';
import { KINDS } from '../../model/kinds/registry';
import { edit } from '../../store/document';
import { lazyComponent, prefetchedComponent } from '../controls/lazyComponent';
import { Segmented } from '../controls/Segmented';
import type { ElementProps } from '../inspector/panels';
import type { KindInterface } from './common/kindInterface';
import { markovTabs } from './common/tabs';

const StateSpace = prefetchedComponent(async () => (await import('../views/stateSpace/StateSpace')).StateSpace);
const DelayPanel = lazyComponent(async () => (await import('../inspector/DelayPanel')).DelayPanel);

function ElementControls({ model, element }: ElementProps): ReactNode {
  const { id } = element;
  if (element.type === 'transition')
    return (
      <>
        <Segmented
          label="Timing"
          options={['Timed', 'Immediate', 'General']}
          value={capitalised(element.timing)}
          onChange={(timing) => edit((draft) => setTiming(draft, id, timing.toLowerCase() as Timing))}
        />
        {element.timing === 'general' && <DelayPanel model={model} transition={element} />}
      </>
    );
  const leavesPlace = element.type === 'arc' && (element.inhibitor || elementOf(model, element.from)?.type === 'place');
  return (
    leavesPlace && (
      <Segmented
        label="Kind of arc"
        options={['Input', 'Inhibitor']}
        value={element.inhibitor ? 'Inhibitor' : 'Input'}
        onChange={(choice) => edit((draft) => setInhibitor(draft, id, choice === 'Inhibitor'))}
      />
    )
  );
}

function ModelControls({ model }: { model: Model }): ReactNode {
  return (
    <div className="labelled">
      <span>Time</span>
      <Segmented
        label="Time"
        options={['Continuous', 'Discrete']}
        value={isDiscrete(model) ? 'Discrete' : 'Continuous'}
        onChange={(time) => edit((draft) => setDiscrete(draft, time === 'Discrete'))}
      />
    </div>
  );
}

export const netInterface: KindInterface = {
  ElementControls,
  ModelControls,
  tabs: markovTabs(KINDS.net, {
    name: 'State space',
    group: 'States',
    Content: StateSpace,
    view: 'stateSpace',
    // It shows once there is a state space.
    appliesTo: () => true,
  }),
};
