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

/** The page is drawn after this long even if storage has not yet given the last model. */
const LONGEST_START_MS = 1000;

function show(): void {
  resumeAfterReload();
  startSolving();
  startFollowingLinks();
  createRoot(document.getElementById('root') as HTMLElement).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}

watchForLoadFailures();
if (IS_EMBEDDED) show();
else {
  startAutosave();
  void Promise.race([reopenLast(), new Promise((resolve) => setTimeout(resolve, LONGEST_START_MS))]).finally(show);
  // The app works without it, so a browser that refuses, as it does in some frames, is no fault.
  if (import.meta.env.PROD)
    addEventListener('load', () => void navigator.serviceWorker?.register('./sw.js').catch(() => {}));
}
