/** What the user can do to a model in My models. Each action rejects if storage fails or the model cannot be read. */
import { create } from 'zustand';
import { emptyModel } from '../model/document/model';
import { save, saveAsNewVersion, switchTo, useSaved } from './autosave';
import { closeDialog } from './dialogs';
import { edit, useDocument } from './document';
import { revisionOf } from './library/entry';
import { deleteModel, fileOf, store, useLibrary, type ListedModel } from './library/library';
import { notify } from './notices';
import { modelIn, openListed } from './reopening';

interface Deletion {
  listed: ListedModel;
  wasOpen: boolean;
  bringBack(): Promise<void>;
}

/** What was deleted in this tab. It can be brought back until the tab is closed or reloaded. */
export const useDeleted = create<{ deleted: Deletion[] }>(() => ({ deleted: [] }));

const isOpen = ({ id }: ListedModel): boolean => useSaved.getState().target?.id === id;

export async function retitle(listed: ListedModel, title: string): Promise<void> {
  if (isOpen(listed)) {
    edit((draft) => (draft.title = title));
    return save();
  }
  const revision = revisionOf({ ...(await modelIn(await fileOf(listed))), title });
  const { id, savedAt, unsaved } = listed;
  const basedOn = unsaved ? unsaved.basedOn : savedAt;
  await store({ ...revision, id, basedOn, savedAt: Math.max(revision.savedAt, savedAt + 1) });
}

export async function duplicate(listed: ListedModel, title: string): Promise<void> {
  await store(revisionOf({ ...(await modelIn(await fileOf(listed))), title }));
}

export async function remove(listed: ListedModel): Promise<void> {
  const wasOpen = isOpen(listed);
  if (wasOpen) switchTo(emptyModel(useDocument.getState().model.kind));
  const bringBack = await deleteModel(listed);
  useDeleted.setState(({ deleted }) => ({
    deleted: [...deleted.filter((other) => other.listed.id !== listed.id), { listed, wasOpen, bringBack }],
  }));
}

export async function undoDeletion(deletion: Deletion): Promise<void> {
  await deletion.bringBack();
  useDeleted.setState(({ deleted }) => ({ deleted: deleted.filter((other) => other !== deletion) }));
  const listed = useLibrary.getState().models.find(({ id }) => id === deletion.listed.id);
  const isCanvasUnused = useDocument.getState().model.nodes.length === 0 && !useSaved.getState().target;
  if (listed && deletion.wasOpen && isCanvasUnused) await openListed(listed);
}

/** Opens the model, and changes it to an earlier version in one step that can be undone. */
export async function restoreVersion(listed: ListedModel, savedAt: number): Promise<void> {
  const earlier = await modelIn(await fileOf(listed, savedAt));
  closeDialog();
  if (!isOpen(listed)) await openListed(listed);
  if (!isOpen(listed)) return;
  await saveAsNewVersion(earlier);
  notify({ title: 'The earlier version is restored. Undo brings back the later one.' });
}
