/** Opens what is chosen, dropped or pasted, in any format. */
import { create } from 'zustand';
import type { PageSummary } from '../api/openFile';
import { quoted } from '../model/base/notation';
import { counted } from '../model/base/numbers';
import { isDrawable } from '../model/drawing/scene';
import { checkFileSize, HEAD_BYTES, isArchive } from '../model/formats/common/decode';
import type { AlternativeReading, Choices, SourceFile } from '../model/formats/common/reading';
import { openInWorker } from '../workers/client';
import { switchToListed, switchToNew } from './autosave';
import { closeDialog, showDialog, useDialog } from './dialogs';
import { findIdentical } from './library/library';
import { reportFailure } from './loadFailure';
import { notify, useNotice, type Notice } from './notices';
import { whileOpening } from './pendingOpening';
import { changeScreen, useScreen } from './screen';

interface Opening {
  /** The models of a file that holds several. */
  choice?: { subject: string; pages: PageSummary[]; open(page: string): void };
  /** A script for the script pane to show. */
  script?: string;
  /** What came of importing a backup, for My models to show. */
  imported?: string;
}

export const useOpening = create<Opening>(() => ({}));

function showScript(script: string): void {
  useOpening.setState({ script });
  showDialog('script');
}

/** @param subject starts a sentence about the files. */
async function open(subject: string, read: () => Promise<SourceFile[]>, choices: Choices): Promise<void> {
  const again = (other: Choices): void => void open(subject, read, other);
  const taking = (alternative?: AlternativeReading): Notice['action'] =>
    alternative && { label: alternative.label, run: () => again(alternative.choices) };
  const refuse = (reason: string, alternative?: AlternativeReading): void =>
    notify({ title: `${subject} was not opened`, lines: [reason], warning: true, action: taking(alternative) });
  try {
    const found = await whileOpening(subject.replace(/^The/, 'the'), async (signal) => {
      const opened = await openInWorker(await read(), choices, signal);
      return { opened, identical: 'model' in opened ? await findIdentical(opened.file) : undefined };
    });
    if (!found) return;
    const { opened, identical } = found;
    const { script } = opened;
    if ('refusal' in opened) return refuse(opened.refusal, opened.alternative);
    if ('pages' in opened) {
      if (script) return showScript(script);
      useOpening.setState({ choice: { subject, pages: opened.pages, open: (page) => again({ ...choices, page }) } });
      return showDialog('pages');
    }
    if (identical) switchToListed(opened.model, identical);
    else switchToNew(opened.model, opened.file);
    if (!isDrawable(opened.model)) changeScreen({ tab: 'Steady state' });
    const action = script ? { label: 'Run the script', run: () => showScript(script) } : taking(opened.alternative);
    const earlier = useNotice.getState().notice;
    const lines = [...opened.notices, ...(earlier ? [`${earlier.title}. ${earlier.lines?.join(' ')}`] : [])];
    if (opened.notices.length > 0)
      notify({ title: 'Opened, with notes', lines, warning: true, action: earlier?.action ?? action });
  } catch (error) {
    refuse((error as Error).message);
  }
}

const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

/** Adds the models of a backup to My models. Returns false if the file is no backup. */
async function importBackup(file: File): Promise<boolean> {
  if (!isArchive(await bytesOf(file.slice(0, HEAD_BYTES))) || useScreen.getState().embedded) return false;
  const { unpackLibrary } = await import('./backup');
  const counts = await unpackLibrary(file);
  if (!counts) return false;
  const known = counts.known > 0 ? ` ${counted(counts.known, 'model was', 'models were')} there already.` : '';
  useOpening.setState({ imported: `${counted(counts.added, 'model was', 'models were')} added.${known}` });
  showDialog('library');
  return true;
}

export function openFiles(files: File[]): void {
  async function read(): Promise<SourceFile[]> {
    for (const file of files) checkFileSize(file.size, await bytesOf(file.slice(0, HEAD_BYTES)));
    return Promise.all(files.map(async (file) => ({ name: file.name, bytes: await bytesOf(file) })));
  }
  if (files.length === 0) return;
  if (useDialog.getState().open === 'library') closeDialog();
  const subject = quoted((files.find(({ name }) => /\.tra$/i.test(name)) ?? files[0]).name);
  importBackup(files[0]).then(
    (isBackup) => (isBackup ? undefined : open(subject, read, {})),
    (error: Error) => reportFailure(`${subject} was not opened`, error),
  );
}

export function openText(text: string, choices: Choices = {}): void {
  void open('The text', async () => [{ name: '', bytes: new TextEncoder().encode(text) }], choices);
}
