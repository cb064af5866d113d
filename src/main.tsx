import '@fontsource-variable/inter/wght.css';
import '@xyflow/react/dist/base.css';
import './components/tokens.css';
import './components/controls/controls.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './components/shell/App';
import { startAutosave } from './store/autosave';
import { startSolving } from './store/solving';
import { useScreen } from './store/screen';
import { startFollowingLinks } from './store/sharing';

if (!useScreen.getState().embedded) startAutosave();
startSolving();
startFollowingLinks();
// The app works without it, so a browser that refuses, as it does in some frames, is no fault.
if (import.meta.env.PROD)
  addEventListener('load', () => void navigator.serviceWorker?.register('./sw.js').catch(() => {}));
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
