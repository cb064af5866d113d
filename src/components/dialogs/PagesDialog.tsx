import type { ReactNode } from 'react';
import { showDialog } from '../../store/dialogs';
import { useOpening } from '../../store/opening';
import { Modal } from '../controls/Modal';
import './importing.css';

export function PagesDialog(): ReactNode {
  const choice = useOpening((opening) => opening.choice);
  if (!choice) return null;
  return (
    <Modal title="Choose a model" description={`${choice.subject} holds ${choice.pages.length} models.`}>
      <ul className="pages">
        {choice.pages.map(({ name, detail, opens }) => (
          <li key={name}>
            <button
              type="button"
              disabled={!opens}
              onClick={() => {
                showDialog(undefined);
                choice.open(name);
              }}
            >
              <strong>{name}</strong>
              <span className="muted small">{detail}</span>
            </button>
          </li>
        ))}
      </ul>
    </Modal>
  );
}
