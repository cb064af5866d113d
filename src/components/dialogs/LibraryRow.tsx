import { Copy, History, Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { counted } from '../../model/base/numbers';
import type { KindName, Model } from '../../model/document/model';
import { readModelFile } from '../../model/kinds/modelFile';
import { KINDS } from '../../model/kinds/registry';
import { useSaved } from '../../store/autosave';
import { closeDialog } from '../../store/dialogs';
import { isConflictId } from '../../store/library/database';
import { fileOf, type ListedModel } from '../../store/library/library';
import { duplicate, remove, restoreVersion, retitle } from '../../store/libraryActions';
import { openListed } from '../../store/reopening';
import { CommitInput } from '../controls/CommitInput';
import { IconButton } from '../controls/IconButton';
import { Thumbnail } from '../figures/Thumbnail';

export const UNTITLED = 'Untitled model';
const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const TO_THE_SECOND = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
  second: '2-digit',
});

interface Props {
  listed: ListedModel;
  /** Shows why an action failed, if it does. */
  attempt: (action: Promise<unknown>) => void;
}

function Versions({ listed, attempt }: Props): ReactNode {
  return (
    <ul className="versions" aria-label="Earlier versions">
      {listed.earlier.map(({ savedAt, elements }) => (
        <li key={savedAt}>
          <span>
            {TO_THE_SECOND.format(savedAt)}{' '}
            {elements !== undefined && <span className="muted">· {counted(elements, 'element')}</span>}
          </span>
          <button type="button" className="button outlined" onClick={() => attempt(restoreVersion(listed, savedAt))}>
            Restore
          </button>
        </li>
      ))}
    </ul>
  );
}

/** A longer file is not read for the sake of its picture. */
const LONGEST_PICTURED = 30_000;

function useSmallModel(listed: ListedModel): Model | undefined {
  const [model, setModel] = useState<Model>();
  useEffect(() => {
    if (listed.length > LONGEST_PICTURED) return;
    // A damaged entry has no picture, and says what is wrong when it is opened.
    fileOf(listed)
      .then((file) => setModel(readModelFile(file)))
      .catch(() => {});
  }, [listed]);
  return model;
}

export function LibraryRow({ listed, attempt }: Props): ReactNode {
  const { id, title, kind, savedAt, earlier, unsaved } = listed;
  const isOpen = useSaved(({ target }) => target?.id === id);
  const [showsVersions, setShowsVersions] = useState(false);
  return (
    <li aria-label={title || UNTITLED}>
      <Thumbnail model={useSmallModel(listed)} />
      <CommitInput
        className="bare"
        aria-label="Title"
        placeholder={UNTITLED}
        value={title}
        onCommit={(text) => attempt(retitle(listed, text))}
      />
      <span className={unsaved ? 'details inaccurate small' : 'details muted small'}>
        {Object.hasOwn(KINDS, kind) && `${KINDS[kind as KindName].label} · `}
        {unsaved ? 'Not saved' : savedAt > 0 && WHEN.format(savedAt)}
        {isConflictId(id) && ' · from a second tab'}
      </span>
      <button
        type="button"
        className="button outlined"
        disabled={isOpen}
        onClick={() => {
          closeDialog();
          void openListed(listed);
        }}
      >
        {isOpen ? 'Current' : 'Open'}
      </button>
      <IconButton
        icon={History}
        label="Earlier versions"
        disabled={earlier.length === 0}
        aria-expanded={showsVersions}
        onClick={() => setShowsVersions(!showsVersions)}
      />
      <IconButton
        icon={Copy}
        label="Duplicate"
        onClick={() => attempt(duplicate(listed, `${title || UNTITLED} (copy)`))}
      />
      <IconButton icon={Trash2} label="Delete" onClick={() => attempt(remove(listed))} />
      {showsVersions && <Versions listed={listed} attempt={attempt} />}
    </li>
  );
}
