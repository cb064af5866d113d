/** Opens a model as one of another kind. */
import type { StudyInput } from '../api/studies';
import type { Model } from '../model/document/model';
import type { StudyUpdate } from '../workers/studyClient';
import { switchToNew } from './autosave';
import { notify } from './notices';
import { whileOpening } from './pendingOpening';
import { useSettings } from './settings';

export const refuseConversion = (reason: string): void =>
  notify({ title: 'It cannot be opened that way', lines: [reason] });

export async function openAs(model: Model, target: StudyInput<'convert'>): Promise<void> {
  const client = new (await import('../workers/studyClient')).StudyClient();
  const subject = { model, maxStates: useSettings.getState().maxStates };
  const convert = (): Promise<StudyUpdate> =>
    new Promise((resolve) => client.run('convert', subject, target, (update) => update.done && resolve(update)));
  const result = await whileOpening(`the ${target}`, convert);
  client.close();
  if (result?.refusal) refuseConversion(result.refusal);
  else if (result) switchToNew(result.output as Model);
}
