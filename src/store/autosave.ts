/** Ties the open model to its entry in the library. Nothing that is opened ever takes another model's entry. */
import { create } from 'zustand';
import { quoted } from '../model/base/notation';
import type { Model } from '../model/document/model';
import { writeModelFile } from '../model/kinds/modelFile';
import { showDialog } from './dialogs';
import { open, useDocument, type History } from './document';
import { downloadModelFile } from './download';
import { elementCount, newKey, revisionOf, type Entry, type Revision } from './library/entry';
import { hasUnsavedRevisions, onStored, store, useLibrary, writeWaiting, type ListedModel } from './library/library';
import { notify, useNotice } from './notices';
import { rememberInTab } from './tabMemory';
import { commitTyping } from './typing';
import { markUnfinished } from './unfinishedOpening';

/** An edit is saved after a pause of this length, and a run of edits without a pause after the second. */
const PAUSE_MS = 300;
const LONGEST_WAIT_MS = 3000;
/** The undo history of this many closed models is kept while the page is open. */
const MAX_HISTORIES = 5;

/** Where the open model is written. */
type Target = Pick<Revision, 'id' | 'writer' | 'basedOn' | 'savedAt'>;

interface SavedState {
  /** An example or a link gets one at its first edit. */
  target?: Target;
  /** With `deleted`, another tab has removed the model from the library. */
  status: 'none' | 'saved' | 'refused' | 'deleted';
}

export const useSaved = create<SavedState>(() => ({ status: 'none' }));

let isStarted = false;
let timer: ReturnType<typeof setTimeout> | undefined;
let waitingSince = 0;
/** The open model as it was opened, until its first save. */
let original: Model | undefined;
/** The library has listed the open model. */
let wasListed = false;
const histories = new Map<string, History & Target & { model: Model }>();

function setTarget(target: Target): void {
  useSaved.setState({ target });
  rememberInTab({ id: target.id, writer: target.writer });
}

/** A model that has no entry yet and loses elements at its first edit is first stored as it was opened. */
function firstTarget(model: Model): Target {
  if (!original || elementCount(original) <= elementCount(model)) return { id: newKey(), writer: newKey(), savedAt: 0 };
  const before = revisionOf(original);
  void store(before);
  return { id: before.id, writer: newKey(), basedOn: before.savedAt, savedAt: before.savedAt };
}

/** Saves the open model now, even if it has not changed. */
export function save(): void {
  clearTimeout(timer);
  timer = undefined;
  const { model } = useDocument.getState();
  const known = useSaved.getState().target ?? firstTarget(model);
  const target = { ...known, savedAt: Math.max(Date.now(), known.savedAt + 1) };
  original = undefined;
  if (useSaved.getState().status === 'deleted') useSaved.setState({ status: 'none' });
  setTarget(target);
  void store({ ...revisionOf(model), ...target });
}

/** Saves what is being typed and what is waiting for a pause. Returns false if some typed text was refused. */
export function flush(): boolean {
  const isAllTaken = commitTyping();
  if (timer !== undefined) save();
  return isAllTaken;
}

/** Saves the open model, and keeps its undo history. */
function closeModel(): void {
  flush();
  const { target } = useSaved.getState();
  const { model, past, future } = useDocument.getState();
  if (!target) return;
  histories.delete(target.id);
  histories.set(target.id, { ...target, model, past, future });
  for (const id of [...histories.keys()].slice(0, -MAX_HISTORIES)) histories.delete(id);
}

function warnOfRefusal(title: string, { file, title: name }: Revision): void {
  notify({
    title,
    lines: ["This browser's storage is full or switched off. Save the model to a file, or make room in My models."],
    warning: true,
    topic: 'storage',
    action: { label: 'Save it to a file', run: () => downloadModelFile(file, name) },
  });
}

/** Warns if a model that is not open is not saved either. Returns whether there is one. */
function warnOfClosedModels(openId?: string): boolean {
  const closed = useLibrary.getState().models.flatMap(({ id, unsaved }) => (id !== openId && unsaved) || []);
  if (closed.length === 1) warnOfRefusal(`${quoted(closed[0].title || 'Untitled model')} is not saved`, closed[0]);
  if (closed.length > 1)
    notify({
      title: `${closed.length} models are not saved`,
      lines: ["This browser's storage is full or switched off. Make room in My models, or export them from there."],
      warning: true,
      topic: 'storage',
      action: { label: 'Open My models', run: () => showDialog('library') },
    });
  return closed.length > 0;
}

function offerToKeep(deleted: Model): void {
  notify({
    title: `${quoted(deleted.title || 'Untitled model')} is not in My models`,
    lines: ['Another tab deleted it while it was open here.'],
    warning: true,
    action: { label: 'Keep it', run: () => void store(revisionOf(deleted)) },
  });
}

/** Shows another model in place of one that has been closed. @param id of the entry that it has or is about to get. */
function replaceModel(model: Model, id?: string, history?: History): void {
  const deleted = useSaved.getState().status === 'deleted' ? useDocument.getState().model : undefined;
  [original, wasListed] = [undefined, false];
  useSaved.setState({ target: undefined, status: 'none' });
  markUnfinished(id);
  open(model, history);
  if (deleted) offerToKeep(deleted);
  else if (!warnOfClosedModels(id)) notify(undefined);
}

/** Opens an example, a link or an empty model, which gets an entry at its first edit. */
export function switchTo(model: Model): void {
  if (!isStarted) return open(model);
  closeModel();
  replaceModel(model);
  rememberInTab({ file: writeModelFile(model) });
}

/** Opens a model of the library. If this page closed it earlier and it has not changed, its undo history comes back. */
export function switchToListed(model: Model, listed: ListedModel): void {
  const { id, savedAt, unsaved } = listed;
  closeModel();
  const kept = histories.get(id);
  const history = kept?.savedAt === savedAt || kept?.writer === listed.writer ? kept : undefined;
  // The writer of unsaved work may be another tab that is still open, so only this page's own writer goes on.
  const writer = history?.writer ?? newKey();
  replaceModel(history?.model ?? model, id, history);
  setTarget({ id, writer, savedAt: history?.savedAt ?? savedAt, basedOn: unsaved ? unsaved.basedOn : savedAt });
  wasListed = true;
  useSaved.setState({ status: unsaved ? 'refused' : 'saved' });
}

/** Opens a model that was made or read just now, and gives it an entry at once. */
export function switchToNew(model: Model, file?: string): void {
  if (!isStarted) return open(model);
  const revision = revisionOf(model, file);
  closeModel();
  replaceModel(model, revision.id);
  setTarget({ id: revision.id, writer: revision.writer, savedAt: revision.savedAt });
  void store(revision);
}

/** Changes the whole open model in one step of its history. What it was until now is kept as an earlier version. */
export async function saveAsNewVersion(next: Model): Promise<void> {
  flush();
  await writeWaiting();
  const { model, past } = useDocument.getState();
  const { target, status } = useSaved.getState();
  // The library keeps the version that another writer's work starts from.
  if (target && status === 'saved') setTarget({ ...target, writer: newKey() });
  open(next, { past: [...past, model], future: [] });
  save();
}

function followRevision({ id, writer, savedAt }: Revision, entry: Entry): void {
  const { target } = useSaved.getState();
  if (!target || (writer !== target.writer && (id !== target.id || savedAt !== target.savedAt))) return;
  if (entry.id !== target.id)
    notify({ title: 'Another tab changed this model too. Both versions are kept, under File → My models.' });
  setTarget({ ...target, id: entry.id, basedOn: savedAt });
}

function followLibrary(): void {
  const { target, status: before } = useSaved.getState();
  const { models } = useLibrary.getState();
  const listed = models.find(({ id }) => id === target?.id);
  const status = listed ? (listed.unsaved ? 'refused' : 'saved') : wasListed ? 'deleted' : 'none';
  wasListed ||= listed !== undefined;
  useSaved.setState({ status });
  const { notice } = useNotice.getState();
  const isMended = notice?.topic === 'storage' && status !== 'deleted' && !models.some(({ unsaved }) => unsaved);
  if (isMended) notify({ title: 'All your models are saved now.' });
  if (status === before) return;
  if (listed?.unsaved) warnOfRefusal('Your work cannot be kept here', listed.unsaved);
  if (status === 'deleted')
    notify({
      title: 'Another tab deleted this model',
      lines: ['It is still open here, but it is no longer in My models.'],
      warning: true,
      topic: 'storage',
      action: { label: 'Keep it', run: save },
    });
}

/** Saves each change of the open model from now on. Until this is called, as in an embed, nothing is stored. */
export function startAutosave(): void {
  isStarted = true;
  onStored(followRevision);
  useLibrary.subscribe(({ models }, previous) => models !== previous.models && followLibrary());
  useDocument.subscribe((state, previous) => {
    if (state.model === previous.model || state.opened !== previous.opened) return;
    if (!useSaved.getState().target) original ??= previous.model;
    if (timer === undefined) waitingSince = Date.now();
    clearTimeout(timer);
    timer = setTimeout(save, Math.min(PAUSE_MS, waitingSince + LONGEST_WAIT_MS - Date.now()));
  });
  addEventListener('beforeunload', (event) => {
    if (!flush() || hasUnsavedRevisions() || useSaved.getState().status === 'deleted') event.preventDefault();
  });
  addEventListener('pagehide', flush);
  document.addEventListener('visibilitychange', flush);
}
