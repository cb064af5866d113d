import { ChevronDown, ChevronUp } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useEffect, type PointerEvent, type ReactNode } from 'react';
import { useDocument } from '../../store/document';
import { usePart } from '../../store/results';
import { changeScreen, useScreen } from '../../store/screen';
import { changeSettings, useSettings } from '../../store/settings';
import { showView } from '../../store/solving';
import { fitDrawing } from '../canvas/viewport';
import { Boundary } from '../controls/Boundary';
import { followPointer } from '../controls/followPointer';
import { IconButton } from '../controls/IconButton';
import { Approximation } from './Approximation';
import { Deferred } from './Deferred';
import { Problems } from './Problems';
import { Status } from './Status';
import { tabsFor, type Tab } from './tabs';
import './results.css';
import '../figures/figure.css';
import '../figures/table.css';
import './views.css';

/** A tab's value goes into an id, which may hold no space. */
const idOf = (name: string): string => name.replace(' ', '-');

function resize(start: PointerEvent): void {
  const height = (start.currentTarget.parentElement as HTMLElement).offsetHeight;
  start.preventDefault();
  followPointer({
    move: ({ clientY }) =>
      changeSettings({ panelHeight: Math.max(160, height + start.clientY - clientY), panelFolded: false }),
    end() {},
  });
}

export function ResultsPanel({ allTabs }: { allTabs: Tab[] }): ReactNode {
  const model = useDocument((state) => state.model);
  const height = useSettings((settings) => settings.panelHeight);
  const folded = useSettings((settings) => settings.panelFolded);
  const { value: summary } = usePart('summary');
  const chosen = useScreen((screen) => screen.tab);
  const hidden = useScreen((screen) => screen.hidden);
  const tabs = tabsFor(allTabs, model, summary, chosen);
  const { name: tab, Content, view, leastHeight = 0 } = tabs.find(({ name }) => name === chosen) ?? tabs[0];
  useEffect(() => showView(view), [view]);
  // A view that takes more room, or gives it back, would leave the drawing cut off or lost in it.
  const grown = leastHeight > height && !folded;
  useEffect(() => {
    if (!grown) return;
    fitDrawing();
    return () => void setTimeout(fitDrawing);
  }, [grown]);
  return (
    <Tabs.Root
      className="results"
      role="region"
      aria-label="Results"
      style={folded ? undefined : { height: Math.max(height, leastHeight) }}
      value={idOf(tab)}
      onValueChange={(id) => changeScreen({ tab: tabs.find(({ name }) => idOf(name) === id)?.name })}
    >
      <div className="resizer" onPointerDown={resize} />
      <div className="results-bar">
        <Tabs.List className="tabs" aria-label="Views">
          {tabs.map(({ name }) => (
            <Tabs.Trigger key={name} value={idOf(name)} onClick={() => changeSettings({ panelFolded: false })}>
              {name}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {hidden ? <div className="spacer" /> : <Status />}
        <IconButton
          icon={folded ? ChevronUp : ChevronDown}
          label={folded ? 'Show the results' : 'Fold the results'}
          onClick={() => changeSettings({ panelFolded: !folded })}
        />
      </div>
      <Problems />
      {!hidden && <Deferred />}
      <Approximation model={model} />
      {!folded && (
        <Tabs.Content key={tab} className="view" value={idOf(tab)} tabIndex={-1}>
          <Boundary>
            {hidden ? (
              <p className="placeholder">What do you expect? The results are hidden.</p>
            ) : (
              <Content model={model} />
            )}
          </Boundary>
        </Tabs.Content>
      )}
    </Tabs.Root>
  );
}
