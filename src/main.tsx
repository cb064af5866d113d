import '@fontsource-variable/inter/wght.css';
import '@xyflow/react/dist/base.css';
import './components/tokens.css';
import './components/controls/controls.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './components/shell/App';
import { startAutosave } from './store/autosave';
import { startSolving } from './store/results';

startAutosave();
startSolving();
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
