import { Maximize2, Minimize2 } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useEffect, useRef, type ReactNode } from 'react';
import { listed } from '../../model/base/notation';
import { useDocument } from '../../store/document';
import { usePart } from '../../store/results';
import { changeScreen, useScreen } from '../../store/screen';
import { showView } from '../../store/solving';
import { Boundary } from '../controls/Boundary';
import { IconButton } from '../controls/IconButton';
import { NumberStyles } from '../controls/NumberStyles';
import { GROUPS, tabsFor, type Group, type Tab } from './tabs';
import './results.css';
import '../figures/figure.css';
import '../figures/table.css';
import './views.css';

/** A tab's value goes into an id, which may hold no space. */
const idOf = (name: string): string => name.replace(' ', '-');

export function ResultsPanel({ allTabs }: { allTabs: Tab[] }): ReactNode {
  const model = useDocument((state) => state.model);
  const { value: summary } = usePart('summary');
  const chosen = useScreen((screen) => screen.tab);
  const hidden = useScreen((screen) => screen.hidden);
  const enlarged = useScreen((screen) => screen.enlarged);
  const tabs = tabsFor(allTabs, model, summary, chosen);
  const { name: tab, group, Content, view } = tabs.find(({ name }) => name === chosen) ?? tabs[0];
  useEffect(() => showView(view), [view]);
  // A group opens on the view that was last used in it.
  const lastUsed = useRef(new Map<Group, string>());
  useEffect(() => void lastUsed.current.set(group, tab), [group, tab]);
  const tabsIn = (wanted: Group): string[] => tabs.flatMap((each) => (each.group === wanted ? each.name : []));
  const openGroup = (wanted: Group): void =>
    changeScreen({ tab: tabsIn(wanted).find((name) => name === lastUsed.current.get(wanted)) ?? tabsIn(wanted)[0] });
  return (
    <Tabs.Root
      className={enlarged ? 'results enlarged' : 'results'}
      role="region"
      aria-label="Results"
      value={idOf(tab)}
      onValueChange={(id) => changeScreen({ tab: tabs.find(({ name }) => idOf(name) === id)?.name })}
    >
      <div className="results-bar">
        <nav className="view-groups" aria-label="Groups of views">
          {GROUPS.filter((each) => tabsIn(each).length > 0).map((each) => (
            <button
              key={each}
              type="button"
              title={listed(tabsIn(each), 9)}
              aria-current={each === group}
              onClick={() => openGroup(each)}
            >
              {each}
            </button>
          ))}
        </nav>
        <NumberStyles />
        <IconButton
          icon={enlarged ? Minimize2 : Maximize2}
          label={enlarged ? 'Back to the drawing (W)' : 'Fill the window (W)'}
          onClick={() => changeScreen({ enlarged: !enlarged })}
        />
      </div>
      <Tabs.List className="tabs" aria-label="Views">
        {tabsIn(group).map((name) => (
          <Tabs.Trigger key={name} value={idOf(name)}>
            {name}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <Tabs.Content key={tab} className="view" value={idOf(tab)} tabIndex={-1}>
        <Boundary>
          {hidden ? (
            <p className="placeholder">What do you expect? The results are hidden.</p>
          ) : (
            <Content model={model} />
          )}
        </Boundary>
      </Tabs.Content>
    </Tabs.Root>
  );
}
