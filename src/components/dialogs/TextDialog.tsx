import { useState, type ReactNode } from 'react';
import { showDialog } from '../../store/dialogs';
import { openText } from '../../store/opening';
import { Modal } from '../controls/Modal';
import './importing.css';

const EXAMPLE = '      dry  wet\ndry   0.8  0.2\nwet   0.4  0.6';

/** Outlives the dialog, so that a matrix that is refused can be mended. */
let typed = '';
const remember = (text: string): string => (typed = text);

export function TextDialog(): ReactNode {
  const [text, setText] = useState(typed);
  return (
    <Modal
      title="Type or paste a matrix"
      description="P or Q from a spreadsheet, R, MATLAB, Python or LaTeX, or a list of from, to and rate. Headings are optional."
    >
      <textarea
        className="input code"
        aria-label="Matrix"
        placeholder={EXAMPLE}
        spellCheck={false}
        autoFocus
        value={text}
        onChange={({ target }) => setText(remember(target.value))}
      />
      <button
        type="button"
        className="button primary"
        disabled={text.trim() === ''}
        onClick={() => {
          showDialog(undefined);
          openText(text);
        }}
      >
        Draw it
      </button>
    </Modal>
  );
}
