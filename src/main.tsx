import '@fontsource-variable/inter/wght.css';
import '@xyflow/react/dist/base.css';
import './components/tokens.css';
import './components/controls/controls.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './components/shell/App';
import { IS_EMBEDDED } from './store/address';
import { startAutosave } from './store/autosave';
import { resumeAfterReload, watchForLoadFailures } from './store/loadFailure';
import { reopenLast } from './store/reopening';
import { startFollowingLinks } from './store/sharing';
import { startSolving } from './store/solving';

/** The page waits this long for the last model from storage, and as long again for that of a link. */
const LONGEST_WAIT_MS = 1000;

const waitFor = (work: Promise<unknown>): Promise<unknown> =>
  Promise.race([work, new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT_MS))]);

async function show(): Promise<void> {
  resumeAfterReload();
  startSolving();
  // Whoever follows a link should not first see the model that they had open before.
  await waitFor(startFollowingLinks());
  createRoot(document.getElementById('root') as HTMLElement).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}

watchForLoadFailures();
if (IS_EMBEDDED) void show();
else {
  startAutosave();
  void waitFor(reopenLast()).finally(show);
  // The app works without it, so a browser that refuses, as it does in some frames, is no fault.
  if (import.meta.env.PROD)
    addEventListener('load', () => void navigator.serviceWorker?.register('./sw.js').catch(() => {}));
}
