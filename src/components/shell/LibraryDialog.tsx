import { Copy, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { create } from 'zustand';
import { emptyModel, type KindName, type Model } from '../../model/document/model';
import { KINDS } from '../../model/kinds/registry';
import { ModelError } from '../../model/problem';
import { quoted } from '../../model/text/notation';
import { flush, openEntry, switchTo, useSaved } from '../../store/autosave';
import { showDialog } from '../../store/dialogs';
import { edit, useDocument } from '../../store/document';
import {
  deleteEntry,
  entryOf,
  listEntries,
  modelIn,
  newEntryId,
  putEntry,
  readEntry,
  type Entry,
} from '../../store/library';
import { CommitInput } from '../controls/CommitInput';
import { IconButton } from '../controls/IconButton';
import { Modal } from '../controls/Modal';

const UNTITLED = 'Untitled model';
const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function put(entry: Entry): void {
  if (!putEntry(entry)) throw new ModelError("This browser's storage is full. Delete a model to make room.");
}

const retitled = (entry: Entry, title: string): Model => ({ ...modelIn(entry), title });

/** What was deleted in this tab. It can be brought back until the tab is closed or reloaded. */
const useDeleted = create<{ deleted: { entry: Entry; wasOpen: boolean }[] }>(() => ({ deleted: [] }));

export function LibraryDialog(): ReactNode {
  const openId = useSaved((saved) => saved.entry?.id);
  const { deleted } = useDeleted();
  // Rows keep their places while the dialog is open.
  const [rows, setRows] = useState<Entry[]>(() => [
    ...listEntries(),
    ...deleted.map(({ entry }) => entry).filter(({ id }) => !readEntry(id)),
  ]);
  const [fault, setFault] = useState<string>();

  function change(action: () => void): void {
    try {
      action();
      setFault(undefined);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      setFault(error.message);
    }
    const added = listEntries().filter(({ id }) => !rows.some((row) => row.id === id));
    setRows([...added, ...rows.map((row) => readEntry(row.id) ?? row)]);
  }

  function rename(entry: Entry, title: string): void {
    if (entry.id !== openId) return put(entryOf(entry.id, retitled(entry, title)));
    edit((draft) => (draft.title = title));
    flush();
  }

  function remove(entry: Entry): void {
    const wasOpen = entry.id === openId;
    if (wasOpen) switchTo(emptyModel(useDocument.getState().model.kind));
    deleteEntry(entry.id);
    useDeleted.setState({ deleted: [...deleted, { entry, wasOpen }] });
  }

  function restore(entry: Entry): void {
    const { id } = entry;
    put(entry);
    const untouched = useDocument.getState().model.nodes.length === 0 && !openId;
    if (untouched && deleted.some((other) => other.entry.id === id && other.wasOpen)) openEntry(entry);
    useDeleted.setState({ deleted: deleted.filter((other) => other.entry.id !== id) });
  }

  return (
    <Modal
      title="My models"
      description="Kept in this browser as you work. Clearing its data removes them, so save to a file what matters."
    >
      {fault && (
        <p className="field-problem" role="alert">
          {fault}
        </p>
      )}
      {rows.length === 0 && <p className="placeholder">Nothing yet. A model appears here as soon as you change it.</p>}
      <ul className="library">
        {rows.map((entry) => {
          const { id, title, kind, savedAt } = entry;
          return deleted.some((other) => other.entry.id === id) ? (
            <li key={id} className="deleted">
              {quoted(title || UNTITLED)} was deleted.
              <button type="button" className="button outlined" onClick={() => change(() => restore(entry))}>
                Undo
              </button>
            </li>
          ) : (
            <li key={id} aria-label={title || UNTITLED}>
              <CommitInput
                className="bare"
                aria-label="Title"
                placeholder={UNTITLED}
                value={title}
                onCommit={(text) => change(() => rename(entry, text))}
              />
              <span className="muted small">
                {Object.hasOwn(KINDS, kind) && `${KINDS[kind as KindName].label} · ${WHEN.format(savedAt)}`}
              </span>
              <button
                type="button"
                className="button outlined"
                disabled={id === openId}
                onClick={() => {
                  showDialog(undefined);
                  openEntry(readEntry(id) ?? entry);
                }}
              >
                {id === openId ? 'Current' : 'Open'}
              </button>
              <IconButton
                icon={Copy}
                label="Duplicate"
                onClick={() => change(() => put(entryOf(newEntryId(), retitled(entry, `${title || UNTITLED} (copy)`))))}
              />
              <IconButton icon={Trash2} label="Delete" onClick={() => change(() => remove(entry))} />
            </li>
          );
        })}
      </ul>
    </Modal>
  );
}
