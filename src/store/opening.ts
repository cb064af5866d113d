/** Opens what is chosen, dropped or pasted, in any format. */
import { create } from 'zustand';
import { isDrawable } from '../model/drawing/scene';
import { checkFileSize } from '../model/formats/decode';
import type { Choices, Offer, SourceFile } from '../model/formats/reading';
import { quoted } from '../model/text/notation';
import { openInWorker } from '../workers/client';
import type { PageSummary } from '../workers/openFile';
import { switchTo } from './autosave';
import { showDialog } from './dialogs';
import { notify, useNotice, type Notice } from './notices';
import { changeScreen } from './screen';

interface Opening {
  /** The models of a file that holds several. */
  choice?: { subject: string; pages: PageSummary[]; open(page: string): void };
  /** A script for the script pane to show. */
  script?: string;
}

export const useOpening = create<Opening>(() => ({}));

function showScript(script: string): void {
  useOpening.setState({ script });
  showDialog('script');
}

/** @param subject starts a sentence about the files. */
async function open(subject: string, read: () => Promise<SourceFile[]>, choices: Choices): Promise<void> {
  const again = (other: Choices): void => void open(subject, read, other);
  const taking = (offer?: Offer): Notice['action'] => offer && { label: offer.label, run: () => again(offer.choices) };
  const refuse = (reason: string, offer?: Offer): void =>
    notify({ title: `${subject} was not opened`, lines: [reason], warning: true, action: taking(offer) });
  try {
    const opened = await openInWorker(await read(), choices);
    const { script } = opened;
    if ('refusal' in opened) return refuse(opened.refusal, opened.offer);
    if ('pages' in opened) {
      if (script) return showScript(script);
      useOpening.setState({ choice: { subject, pages: opened.pages, open: (page) => again({ ...choices, page }) } });
      return showDialog('pages');
    }
    switchTo(opened.model, 'file');
    if (!isDrawable(opened.model)) changeScreen({ tab: 'Steady state' });
    const action = script ? { label: 'Run the script', run: () => showScript(script) } : taking(opened.offer);
    const earlier = useNotice.getState().notice;
    const lines = [...opened.notices, ...(earlier ? [`${earlier.title}. ${earlier.lines?.join(' ')}`] : [])];
    if (opened.notices.length > 0)
      notify({ title: 'Opened, with notes', lines, warning: true, action: earlier?.action ?? action });
  } catch (error) {
    refuse((error as Error).message);
  }
}

export function openFiles(files: File[]): void {
  async function read(): Promise<SourceFile[]> {
    for (const { size } of files) checkFileSize(size);
    return Promise.all(
      files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
    );
  }
  if (files.length > 0) void open(quoted((files.find(({ name }) => /\.tra$/i.test(name)) ?? files[0]).name), read, {});
}

export function openText(text: string, choices: Choices = {}): void {
  void open('The text', async () => [{ name: '', bytes: new TextEncoder().encode(text) }], choices);
}
