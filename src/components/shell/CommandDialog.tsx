import { useState, type ReactNode } from 'react';
import { showDialog } from '../../store/dialogs';
import { useDocument } from '../../store/document';
import { EXAMPLES } from '../../store/examples';
import { openExample } from '../../store/openExample';
import { useResults } from '../../store/results';
import { showTab } from '../../store/screen';
import { Modal } from '../controls/Modal';
import { INTERFACES } from '../kinds/registry';
import { tabsFor } from '../results/tabs';
import { availableCommands, type Command } from './commands';
import { keyLabel } from './useShortcuts';

const OPEN_EXAMPLES = EXAMPLES.map((example): Command => ({
  label: `Example: ${example.title}`,
  run: () => openExample(example),
}));

function viewCommands(): Command[] {
  const { model } = useDocument.getState();
  return tabsFor(INTERFACES[model.kind].tabs, model, useResults.getState().parts.summary).map(({ name }) => ({
    label: `Show: ${name}`,
    run: () => showTab(name),
  }));
}

export function CommandDialog(): ReactNode {
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(0);
  const words = query.toLowerCase().split(/\s+/);
  const isNamed = ({ label }: Command): number =>
    Number(label.toLowerCase().endsWith(`: ${query.trim().toLowerCase()}`));
  const found = [...availableCommands(), ...viewCommands(), ...OPEN_EXAMPLES]
    .filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)))
    .sort((a, b) => isNamed(b) - isNamed(a));
  const run = (command?: Command): void => {
    if (!command) return;
    showDialog(undefined);
    // The dialog gives the focus back first, so that a command can take it.
    setTimeout(command.run);
  };
  return (
    <Modal title="Commands" description="Type to find a command, and press Enter to run it.">
      <input
        className="input"
        role="combobox"
        aria-label="Find a command"
        aria-expanded
        aria-controls="commands"
        aria-activedescendant={found[active] && `command-${active}`}
        autoFocus
        value={query}
        onChange={({ target }) => {
          setQuery(target.value);
          setActive(0);
        }}
        onKeyDown={(event) => {
          if (event.key === 'Enter') run(found[active]);
          else if (event.key === 'ArrowDown' || event.key === 'ArrowUp')
            setActive((active + found.length + (event.key === 'ArrowUp' ? -1 : 1)) % (found.length || 1));
          else return;
          event.preventDefault();
        }}
      />
      <ul id="commands" className="commands" role="listbox" aria-label="Commands">
        {found.map((command, i) => (
          <li
            key={command.label}
            id={`command-${i}`}
            className="menu-item"
            role="option"
            aria-selected={i === active}
            ref={i === active ? (item) => void item?.scrollIntoView({ block: 'nearest' }) : undefined}
            onClick={() => run(command)}
          >
            {command.label}
            {command.keys && <kbd>{keyLabel(command.keys[0])}</kbd>}
          </li>
        ))}
      </ul>
      {found.length === 0 && <p className="placeholder">No command has these words.</p>}
    </Modal>
  );
}
