import type { ReactNode } from 'react';
import { Modal } from '../controls/Modal';
import { allCommands } from './commands';
import { keyLabel } from './useShortcuts';

const GESTURES = [
  ['Add an element', 'Double-click'],
  ['Add an arc', 'Drag from a rim'],
  ['Add a self-loop', 'Drag a state out and back'],
  ['Rename', 'Click it, and type'],
  ['Move the end of an arc', 'Click it, and drag a handle'],
  ['Add by keyboard', 'Its tool, then Enter'],
  ['Join by keyboard', 'A, Tab to the target, Enter'],
  ['Bend an arc, or move a label', 'Drag it'],
  ['Select several', 'Drag a box, or Shift+click'],
  ['Pan', 'Scroll, or Space+drag'],
  ['Zoom', keyLabel('Mod+scroll')],
];

export function KeysDialog(): ReactNode {
  const keys = allCommands().flatMap(({ label, keys: chords }) => (chords ? [[label, keyLabel(chords[0])]] : []));
  return (
    <Modal
      title="Keys and gestures"
      description="Single keys work while no field has the cursor. After a click on an element, press Escape first, or they rename it."
    >
      <ul className="keys" tabIndex={0}>
        {[...GESTURES, ...keys].map(([label, how]) => (
          <li key={label} className="menu-item">
            {label}
            <kbd>{how}</kbd>
          </li>
        ))}
      </ul>
    </Modal>
  );
}
