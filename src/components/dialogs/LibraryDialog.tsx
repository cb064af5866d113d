import { Download, Upload } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { quoted } from '../../model/base/notation';
import { download } from '../../store/download';
import { useLibrary, type ListedModel } from '../../store/library/library';
import { undoDeletion, useDeleted } from '../../store/libraryActions';
import { useOpening } from '../../store/opening';
import { Modal } from '../controls/Modal';
import { FILE_INPUT_ID } from './FileOpener';
import { LibraryRow, UNTITLED } from './LibraryRow';
import './library.css';

function exportAll(): void {
  const archive = import('../../store/backup').then(({ packLibrary }) => packLibrary());
  download(archive, '.zip', `Sojourn models ${new Date().toLocaleDateString('sv')}`);
}

export function LibraryDialog(): ReactNode {
  const { models, isPersistent } = useLibrary();
  const { deleted } = useDeleted();
  const [imported] = useState(useOpening.getState().imported);
  useEffect(() => useOpening.setState({ imported: undefined }), []);
  const [fault, setFault] = useState<string>();
  // Rows keep their places while the dialog is open, and new ones come first.
  const [order] = useState(() => models.map(({ id }) => id));
  const gone = deleted.filter(({ listed }) => !models.some(({ id }) => id === listed.id));
  const placeOf = ({ id }: ListedModel): number => order.indexOf(id);
  const rows = [...models, ...gone.map(({ listed }) => listed)].sort((a, b) => placeOf(a) - placeOf(b));

  const attempt = (action: Promise<unknown>): void =>
    void action.then(
      () => setFault(undefined),
      (error: Error) => setFault(`That could not be done. ${error.message}`),
    );
  const problem =
    fault ??
    (models.some(({ unsaved }) => unsaved) &&
      "This browser's storage is full or switched off. Delete a model to make room, or export them all.");

  return (
    <Modal title="My models" description="Your models are saved in this browser as you work, and nowhere else.">
      {problem && (
        <p className="field-problem" role="alert">
          {problem}
        </p>
      )}
      {imported && <p role="status">{imported}</p>}
      {rows.length === 0 && <p className="placeholder">Nothing yet. A model appears here as soon as you change it.</p>}
      <ul className="library">
        {rows.map((listed) => {
          const deletion = gone.find((each) => each.listed === listed);
          return deletion ? (
            <li key={listed.id} className="deleted">
              {quoted(listed.title || UNTITLED)} was deleted.
              <button type="button" className="button outlined" onClick={() => attempt(undoDeletion(deletion))}>
                Undo
              </button>
            </li>
          ) : (
            <LibraryRow key={listed.id} listed={listed} attempt={attempt} />
          );
        })}
      </ul>
      <div className="library-foot">
        <p className="muted small">
          {isPersistent
            ? "Clearing this browser's data removes them."
            : 'A browser may clear them without asking. Safari does so after seven days without a visit.'}{' '}
          Export them to keep a backup, or to move them to another computer.
        </p>
        <button type="button" className="button outlined" disabled={models.length === 0} onClick={exportAll}>
          <Download size={14} aria-hidden />
          Export all
        </button>
        <button
          type="button"
          className="button outlined"
          onClick={() => document.getElementById(FILE_INPUT_ID)?.click()}
        >
          <Upload size={14} aria-hidden />
          Import…
        </button>
      </div>
    </Modal>
  );
}
