import { ChevronDown, ChevronUp } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useState, type PointerEvent, type ReactNode } from 'react';
import type { Model } from '../../model/document/model';
import { useDocument } from '../../store/document';
import { changeSettings, useSettings } from '../../store/settings';
import { followPointer } from '../canvas/followPointer';
import { IconButton } from '../controls/IconButton';
import { Boundary } from '../shell/Boundary';
import { OverTime } from './OverTime';
import { Problems } from './Problems';
import { RewardCurves } from './RewardCurves';
import { Status } from './Status';
import { SteadyState } from './SteadyState';
import './results.css';

const VIEWS: Record<string, (props: { model: Model }) => ReactNode> = {
  'Over time': OverTime,
  'Steady state': SteadyState,
  Rewards: RewardCurves,
};

function resize(start: PointerEvent): void {
  const height = (start.currentTarget.parentElement as HTMLElement).offsetHeight;
  start.preventDefault();
  followPointer({
    move: ({ clientY }) =>
      changeSettings({ panelHeight: Math.max(160, height + start.clientY - clientY), panelFolded: false }),
    end() {},
  });
}

export function ResultsPanel(): ReactNode {
  const model = useDocument((state) => state.model);
  const height = useSettings((settings) => settings.panelHeight);
  const folded = useSettings((settings) => settings.panelFolded);
  const [tab, setTab] = useState('Over time');
  const View = VIEWS[tab];
  return (
    <Tabs.Root
      className="results"
      role="region"
      aria-label="Results"
      style={folded ? undefined : { height }}
      value={tab}
      onValueChange={setTab}
    >
      <div className="resizer" onPointerDown={resize} />
      <div className="results-bar">
        <Tabs.List className="tabs" aria-label="Views">
          {Object.keys(VIEWS).map((name) => (
            <Tabs.Trigger key={name} value={name} onClick={() => changeSettings({ panelFolded: false })}>
              {name}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <Status />
        <IconButton
          icon={folded ? ChevronUp : ChevronDown}
          label={folded ? 'Show the results' : 'Fold the results'}
          onClick={() => changeSettings({ panelFolded: !folded })}
        />
      </div>
      <Problems />
      {!folded && (
        <Tabs.Content key={tab} className="view" value={tab} tabIndex={-1}>
          <Boundary>
            <View model={model} />
          </Boundary>
        </Tabs.Content>
      )}
    </Tabs.Root>
  );
}
