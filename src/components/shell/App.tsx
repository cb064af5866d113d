import { ReactFlowProvider } from '@xyflow/react';
import { useEffect, useLayoutEffect, type ReactNode } from 'react';
import { LIMITS } from '../../model/base/limits';
import { formatCount } from '../../model/base/numbers';
import { isDrawable } from '../../model/drawing/scene';
import { closeDialog, useDialog } from '../../store/dialogs';
import { useDocument } from '../../store/document';
import { useResults } from '../../store/results';
import { useScreen } from '../../store/screen';
import { Canvas } from '../canvas/Canvas';
import { Boundary } from '../controls/Boundary';
import { fetchAhead, lazyComponent, prefetchedComponent } from '../controls/lazyComponent';
import { useTheme } from '../controls/useTheme';
import { FileOpener } from '../dialogs/FileOpener';
import { Answers } from '../inspector/Answers';
import { Inspector } from '../inspector/Inspector';
import { INTERFACES } from '../kinds/registry';
import { Messages } from '../results/Messages';
import { ResultsPanel } from '../results/ResultsPanel';
import { CanvasMenu } from './CanvasMenu';
import { Header } from './Header';
import { NoticeView } from './NoticeView';
import { SheetBar } from './SheetBar';
import { useShortcuts } from './useShortcuts';
import { useWideDrawing } from './useWideDrawing';
import './shell.css';
import './layout.css';
import './presenting.css';

const DemandsDialog = lazyComponent<object>(async () => (await import('../dialogs/DemandsDialog')).DemandsDialog);
const BirthDeathDialog = prefetchedComponent<object>(
  async () => (await import('../dialogs/BirthDeathDialog')).BirthDeathDialog,
  closeDialog,
);
const CommandDialog = prefetchedComponent<object>(
  async () => (await import('./CommandDialog')).CommandDialog,
  closeDialog,
);
const KeysDialog = prefetchedComponent<object>(async () => (await import('./KeysDialog')).KeysDialog, closeDialog);
const LectureHeader = prefetchedComponent<object>(async () => (await import('./LectureHeader')).LectureHeader);
const LecturePanel = prefetchedComponent<object>(async () => (await import('../inspector/LecturePanel')).LecturePanel);
const LibraryDialog = prefetchedComponent<object>(
  async () => (await import('../dialogs/LibraryDialog')).LibraryDialog,
  closeDialog,
);
const ShareDialog = prefetchedComponent<object>(
  async () => (await import('../dialogs/ShareDialog')).ShareDialog,
  closeDialog,
);
const PagesDialog = prefetchedComponent<object>(
  async () => (await import('../dialogs/PagesDialog')).PagesDialog,
  closeDialog,
);
const ScriptDialog = lazyComponent<object>(
  async () => (await import('../dialogs/ScriptDialog')).ScriptDialog,
  closeDialog,
);
const TextDialog = prefetchedComponent<object>(
  async () => (await import('../dialogs/TextDialog')).TextDialog,
  closeDialog,
);
const Report = lazyComponent<object>(async () => (await import('../views/report/Report')).Report, closeDialog);

const Gallery = lazyComponent<{ startsAt: 'kinds' | 'examples' }>(
  async () => (await import('../dialogs/Gallery')).Gallery,
  closeDialog,
);

const DIALOGS = {
  new: <Gallery startsAt="kinds" />,
  examples: <Gallery startsAt="examples" />,
  library: <LibraryDialog />,
  share: <ShareDialog />,
  commands: <CommandDialog />,
  keys: <KeysDialog />,
  birthDeath: <BirthDeathDialog />,
  demands: <DemandsDialog />,
  report: <Report />,
  pages: <PagesDialog />,
  script: <ScriptDialog />,
  text: <TextDialog />,
};

export function App(): ReactNode {
  const drawable = useDocument((state) => isDrawable(state.model));
  const { tabs, ...panels } = INTERFACES[useDocument((state) => state.model.kind)];
  const dialog = useDialog((dialogs) => dialogs.open);

  const presenting = useScreen((screen) => screen.presenting);
  const sheet = useScreen((screen) => screen.sheet);
  const drawingOnly = useScreen((screen) => screen.drawingOnly);
  const isWide = useWideDrawing(presenting);
  const theme = useTheme();
  useLayoutEffect(() => void (document.documentElement.dataset.theme = theme), [theme]);
  useShortcuts();
  const solved = useResults(({ status }) => status !== 'solving');
  useEffect(() => void (solved && fetchAhead()), [solved]);
  return (
    <div
      className={presenting ? 'app presenting' : 'app'}
      data-sheet={sheet}
      data-drawing={drawingOnly ? 'only' : isWide ? 'wide' : undefined}
    >
      {presenting ? <LectureHeader /> : <Header />}
      <main className="stage">
        <Boundary>
          {drawable ? (
            <ReactFlowProvider>
              <CanvasMenu disabled={presenting}>
                <Canvas />
              </CanvasMenu>
            </ReactFlowProvider>
          ) : (
            <p className="placeholder">
              This model is solved but not drawn: the canvas holds up to {formatCount(LIMITS.drawnNodes)} nodes and{' '}
              {formatCount(LIMITS.drawnArcs)} arcs.
            </p>
          )}
        </Boundary>
      </main>
      <SheetBar />
      {!presenting && <Inspector panels={panels} />}
      {presenting ? <LecturePanel /> : <Answers />}
      <ResultsPanel allTabs={tabs} />
      <Messages />
      <NoticeView />
      <FileOpener />
      {dialog && DIALOGS[dialog]}
    </div>
  );
}
