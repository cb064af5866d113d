import { ReactFlowProvider } from '@xyflow/react';
import { useLayoutEffect, type ReactNode } from 'react';
import { isDrawable } from '../../model/drawing/scene';
import { LIMITS } from '../../model/limits';
import { formatCount } from '../../model/text/numbers';
import { useDialog } from '../../store/dialogs';
import { useDocument } from '../../store/document';
import { Canvas } from '../canvas/Canvas';
import { Sidebar } from '../inspector/Sidebar';
import { ResultsPanel } from '../results/ResultsPanel';
import { Boundary } from './Boundary';
import { FileOpener } from './FileOpener';
import { Header } from './Header';
import { LibraryDialog } from './LibraryDialog';
import { NoticeView } from './NoticeView';
import { useShortcuts } from './useShortcuts';
import { useTheme } from './useTheme';
import './shell.css';

export function App(): ReactNode {
  const drawable = useDocument((state) => isDrawable(state.model));
  const dialog = useDialog((dialogs) => dialogs.open);
  const theme = useTheme();
  useLayoutEffect(() => void (document.documentElement.dataset.theme = theme), [theme]);
  useShortcuts();
  return (
    <div className="app">
      <Header />
      <main className="stage">
        <Boundary>
          {drawable ? (
            <ReactFlowProvider>
              <Canvas />
            </ReactFlowProvider>
          ) : (
            <p className="placeholder">
              This model is solved but not drawn: the canvas holds up to {formatCount(LIMITS.drawnNodes)} nodes and{' '}
              {formatCount(LIMITS.drawnArcs)} arcs.
            </p>
          )}
        </Boundary>
        <NoticeView />
      </main>
      <ResultsPanel />
      <Sidebar />
      <FileOpener />
      {dialog === 'library' && <LibraryDialog />}
    </div>
  );
}
