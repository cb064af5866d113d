import { writeModelFile } from '../model/kinds/modelFile';
import { openInWorker } from '../workers/client';
import { fragmentInAddress } from './address';
import { switchTo } from './autosave';
import { useDocument } from './document';
import { reportFailure } from './loadFailure';
import { whileOpening } from './pendingOpening';
import { useResults } from './results';
import { changeScreen, useScreen } from './screen';
import { changeRequest } from './solving';

/** The part after `#` of a link to what is on screen. Throws a ModelError if the model is too large. */
export async function linkToScreen(asLecture: boolean): Promise<string> {
  const { writeLink } = await import('../model/formats/link');
  const { tab, hidden } = useScreen.getState();
  const view = {
    tab,
    horizon: useResults.getState().request.horizon,
    presenting: asLecture,
    hidden: asLecture && hidden,
  };
  return writeLink({ model: JSON.parse(writeModelFile(useDocument.getState().model)), view });
}

async function followLink(): Promise<void> {
  const fragment = fragmentInAddress();
  if (!/^v\d+=/.test(fragment)) return;
  const { embedded } = useScreen.getState();
  // With the link gone from the address, a reload shows the user's own changes to the model.
  if (!embedded) history.replaceState(history.state, '', location.pathname + location.search);
  try {
    const { model, view = {} } = (await import('../model/formats/link')).readLink(fragment);
    const bytes = new TextEncoder().encode(JSON.stringify(model));
    const loaded = await whileOpening('the link', (signal) => openInWorker([{ name: '', bytes }], {}, signal));
    if (!loaded) return;
    if (!('model' in loaded)) throw new Error('refusal' in loaded ? loaded.refusal : 'It holds no model.');
    changeScreen({
      tab: view.tab,
      presenting: embedded || (view.presenting ?? false),
      hidden: (view.presenting && view.hidden) ?? false,
    });
    switchTo(loaded.model);
    if (view.horizon) changeRequest({ horizon: view.horizon });
  } catch (error) {
    reportFailure('The link was not opened', error as Error);
  }
}

/** Opens the link in the address, if there is one, and any that is pasted there later. */
export function startFollowingLinks(): Promise<void> {
  addEventListener('hashchange', () => void followLink());
  return followLink();
}
