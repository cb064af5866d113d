/** Everything that a menu item or a key can do. */
import { resetAppearance } from '../../model/document/edits';
import { movables, nodesOfType, type KindName } from '../../model/document/model';
import { isDrawable } from '../../model/drawing/scene';
import type { FormatName } from '../../model/formats/writers';
import { KINDS } from '../../model/kinds/registry';
import { flush, switchTo } from '../../store/autosave';
import { copied, copyPicture, copySelection, duplicateSelection, pasteCopied } from '../../store/clipboard';
import { showDialog } from '../../store/dialogs';
import { edit, redo, select, undo, useDocument } from '../../store/document';
import { chooseTool, editInPlace } from '../../store/editor';
import { exportModel, saveFile } from '../../store/files';
import { reportFailure } from '../../store/loadFailure';
import { changeScreen, useScreen } from '../../store/screen';
import { changeSettings, DIGITS, useSettings } from '../../store/settings';
import { align, arrangeAll, distribute, nudge, removeSelection, rotate, selectedPositions } from '../canvas/arranging';
import { addLoop, reverseArc, startHere } from '../canvas/selectionActions';
import { toolIn, toolsFor } from '../canvas/tools';
import { fitDrawing, zoom } from '../canvas/viewport';
import { currentTheme } from '../controls/useTheme';
import { FILE_INPUT_ID } from '../dialogs/FileOpener';
import { setPresenting } from './presenting';

export interface Command {
  label: string;
  /** As `Mod+Shift+Z`, where Mod is Ctrl or ⌘. Menus show the first. */
  keys?: string[];
  /** The keys work while the user is typing in a field, too. */
  whileTyping?: boolean;
  /** The keys work in presentation mode, where the drawing cannot be changed. */
  whilePresenting?: boolean;
  enabled?: () => boolean;
  checked?: () => boolean;
  run: () => void;
}

const state = useDocument.getState;
const hasDrawing = (): boolean => movables(state().model).length > 0 && isDrawable(state().model);
const hasSelection = (): boolean => state().selection.size > 0;
const create = (label: string, kind: KindName): Command => ({
  label,
  run: () => switchTo(KINDS[kind].editing.newModel(kind)),
});

const pictures = (): Promise<typeof import('../canvas/picture')> => import('../canvas/picture');
const hasNodes = (): boolean => state().model.nodes.length > 0;
const exporting = (label: string, format: FormatName, ending: string, zipped?: boolean): Command => ({
  label,
  enabled: hasNodes,
  run: () => exportModel(format, ending, zipped),
});

const editing = (): boolean => !useScreen.getState().presenting;
const selected = (least: number) => (): boolean => selectedPositions().length >= least;
const canCopy = (): boolean => movables(state().model).some(({ id }) => state().selection.has(id));
const hasTransition = (): boolean =>
  nodesOfType(state().model, 'transition').some(({ id }) => state().selection.has(id));
const step = (direction: string, x: number, y: number): Command => ({
  label: `Move ${direction.toLowerCase()}`,
  keys: [`Arrow${direction}`],
  enabled: selected(1),
  run: () => nudge(x, y),
});

function changingDigits(label: string, by: number): Command {
  const next = (): number | undefined => DIGITS[DIGITS.indexOf(useSettings.getState().digits) + by];
  return {
    label,
    whilePresenting: true,
    enabled: () => next() !== undefined,
    run: () => changeSettings({ digits: next() }),
  };
}

export const COMMANDS = {
  gallery: { label: 'New…', run: () => showDialog('new') },
  examples: { label: 'Examples…', run: () => showDialog('examples') },
  newCtmc: create('New continuous-time chain (CTMC)', 'ctmc'),
  newDtmc: create('New discrete-time chain (DTMC)', 'dtmc'),
  newBirthDeath: { label: 'New birth-death chain…', run: () => showDialog('birthDeath') },
  newNet: create('New stochastic Petri net (GSPN)', 'net'),
  newBlocks: create('New reliability block diagram', 'blocks'),
  newTree: create('New fault tree', 'faultTree'),
  newGraph: create('New reliability graph', 'graph'),
  newQueues: create('New queueing network', 'queues'),
  newDemands: { label: 'New network from demands…', run: () => showDialog('demands') },
  open: {
    label: 'Open…',
    keys: ['Mod+O'],
    whileTyping: true,
    run: () => document.getElementById(FILE_INPUT_ID)?.click(),
  },
  openText: { label: 'Type or paste a matrix…', run: () => showDialog('text') },
  script: { label: 'Run a SHARPE script…', run: () => showDialog('script') },
  library: {
    label: 'My models…',
    run() {
      flush();
      showDialog('library');
    },
  },
  save: { label: 'Save as JSON', keys: ['Mod+S'], whileTyping: true, run: saveFile },
  share: { label: 'Share…', run: () => showDialog('share') },
  exportPng: {
    label: 'Export diagram as PNG',
    enabled: hasDrawing,
    run: () => void pictures().then(({ exportPng }) => exportPng()),
  },
  exportSvg: {
    label: 'Export diagram as SVG',
    enabled: hasDrawing,
    run: () => void pictures().then(({ exportSvg }) => exportSvg()),
  },
  exportTikz: {
    label: 'Export diagram as TikZ',
    enabled: hasDrawing,
    run: () => void pictures().then(({ exportTikz }) => exportTikz()),
  },
  copyPng: {
    label: 'Copy diagram as PNG',
    enabled: hasDrawing,
    run: () => copyPicture(pictures().then(({ diagramPng }) => diagramPng())),
  },
  report: {
    label: 'Printable report…',
    enabled: hasNodes,
    run: () => showDialog('report'),
  },
  exportJson: { label: 'Export model as JSON', run: saveFile },
  exportPrism: exporting('Export model for PRISM or Storm', 'prism', '.prism'),
  exportExplicit: exporting('Export PRISM explicit files', 'explicit', '.tra', true),
  exportGreatSpn: exporting('Export net for GreatSPN', 'greatSpn', '.PNPRO'),
  exportPnml: exporting('Export net as PNML', 'pnml', '.pnml'),
  exportCsv: exporting('Export matrix as CSV', 'csv', '.csv'),
  exportMarket: exporting('Export matrix as Matrix Market', 'market', '.mtx'),
  exportSharpe: exporting('Export script for SHARPE', 'sharpe', '.sharpe'),
  exportOctave: exporting('Export script for Octave or MATLAB', 'octave', '.m'),
  exportNumpy: exporting('Export script for NumPy', 'numpy', '.py'),
  exportR: exporting('Export script for R', 'r', '.R'),
  sweep: {
    label: 'Sweep a parameter',
    whilePresenting: true,
    run: () => changeScreen({ tab: 'What if', sheet: 'views', whatIf: 'Sweep' }),
  },
  sensitivity: {
    label: 'Sensitivity to parameters',
    whilePresenting: true,
    run: () => changeScreen({ tab: 'What if', sheet: 'views', whatIf: 'Sensitivity' }),
  },

  undo: { label: 'Undo', keys: ['Mod+Z'], whilePresenting: true, enabled: () => state().past.length > 0, run: undo },
  redo: { label: 'Redo', keys: ['Mod+Shift+Z', 'Mod+Y'], enabled: () => state().future.length > 0, run: redo },
  cut: {
    label: 'Cut',
    keys: ['Mod+X'],
    enabled: canCopy,
    run() {
      copySelection();
      removeSelection();
    },
  },
  copy: { label: 'Copy', keys: ['Mod+C'], enabled: () => canCopy() && !String(getSelection()), run: copySelection },
  paste: { label: 'Paste', keys: ['Mod+V'], enabled: () => copied() !== undefined, run: pasteCopied },
  duplicate: { label: 'Duplicate', keys: ['Mod+D'], enabled: canCopy, run: duplicateSelection },
  alignRow: { label: 'Align in a row', enabled: selected(2), run: () => align('y') },
  alignColumn: { label: 'Align in a column', enabled: selected(2), run: () => align('x') },
  spreadAcross: { label: 'Space evenly across', enabled: selected(3), run: () => distribute('x') },
  spreadDown: { label: 'Space evenly down', enabled: selected(3), run: () => distribute('y') },
  selectAll: {
    label: 'Select all',
    keys: ['Mod+A'],
    enabled: hasDrawing,
    run: () => select(movables(state().model).map(({ id }) => id)),
  },
  deselect: {
    label: 'Deselect',
    keys: ['Escape'],
    whilePresenting: true,
    run() {
      const { enlarged, drawingOnly } = useScreen.getState();
      if (enlarged || (drawingOnly && state().selection.size === 0))
        return changeScreen({ enlarged: false, drawingOnly: false });
      if (!editing()) setPresenting(false);
      select([]);
      chooseTool('select');
    },
  },
  editSelected: {
    label: 'Edit in place',
    keys: ['Enter', 'F2'],
    enabled: () => state().selection.size === 1,
    run: () => editInPlace({ id: [...state().selection][0] }),
  },
  remove: {
    label: 'Delete',
    keys: ['Delete', 'Backspace'],
    enabled: hasSelection,
    run: removeSelection,
  },
  reverse: { label: 'Reverse the arc', ...reverseArc },
  loop: { label: 'Add a self-loop', ...addLoop },
  startHere: { label: 'Start here', ...startHere },
  rotate: { label: 'Rotate the transition', keys: ['R'], enabled: hasTransition, run: rotate },
  resetAppearance: {
    label: 'Reset bends, labels and rotation',
    enabled: hasSelection,
    run() {
      const { model, selection } = state();
      const among = model.arcs.filter(({ from, to }) => selection.has(from) && selection.has(to));
      const chosen = new Set([...selection, ...among.map(({ id }) => id)]);
      edit((draft) => resetAppearance(draft, (id) => chosen.has(id)));
    },
  },
  arrange: {
    label: 'Arrange automatically',
    enabled: hasDrawing,
    run: () => void arrangeAll().catch((error) => reportFailure('The drawing was not arranged', error)),
  },
  left: step('Left', -1, 0),
  right: step('Right', 1, 0),
  up: step('Up', 0, -1),
  down: step('Down', 0, 1),

  zoomIn: { label: 'Zoom in', keys: ['+', '='], whilePresenting: true, run: () => zoom('in') },
  zoomOut: { label: 'Zoom out', keys: ['-'], whilePresenting: true, run: () => zoom('out') },
  fit: { label: 'Fit the drawing', keys: ['F'], whilePresenting: true, run: fitDrawing },
  enlarge: {
    label: 'Fill the window with the view',
    keys: ['W'],
    whilePresenting: true,
    run: () => changeScreen({ enlarged: !useScreen.getState().enlarged, drawingOnly: false }),
  },
  drawingOnly: {
    label: 'Fill the window with the drawing',
    keys: ['Shift+W'],
    whilePresenting: true,
    checked: () => useScreen.getState().drawingOnly,
    run: () => changeScreen({ drawingOnly: !useScreen.getState().drawingOnly, enlarged: false }),
  },
  moreDigits: changingDigits('More digits', 1),
  fewerDigits: changingDigits('Fewer digits', -1),
  present: { label: 'Present', keys: ['Shift+P'], whilePresenting: true, run: () => setPresenting(editing()) },
  hideResults: {
    label: 'Hide results, while presenting',
    keys: ['R'],
    whilePresenting: true,
    enabled: () => !editing(),
    run: () => changeScreen({ hidden: !useScreen.getState().hidden }),
  },
  commands: { label: 'Find a command…', keys: ['Mod+K'], whileTyping: true, run: () => showDialog('commands') },
  keys: { label: 'Keys and gestures', keys: ['?'], run: () => showDialog('keys') },
  showValues: {
    label: 'Results on the drawing',
    checked: () => useSettings.getState().showValues,
    run: () => changeSettings({ showValues: !useSettings.getState().showValues }),
  },
  showRewards: {
    label: 'Rewards on the drawing',
    checked: () => useSettings.getState().showRewards,
    run: () => changeSettings({ showRewards: !useSettings.getState().showRewards }),
  },
  blackAndWhite: {
    label: 'Pictures in black and white',
    checked: () => useSettings.getState().blackAndWhite,
    run: () => changeSettings({ blackAndWhite: !useSettings.getState().blackAndWhite }),
  },
  snap: {
    label: 'Snap to the grid and to guides',
    checked: () => useSettings.getState().snap,
    run: () => changeSettings({ snap: !useSettings.getState().snap }),
  },
  dark: {
    label: 'Dark theme',
    checked: () => currentTheme() === 'dark',
    run: () => changeSettings({ theme: currentTheme() === 'dark' ? 'light' : 'dark' }),
  },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

/** The table above, and the tools of the open model's kind. */
export function allCommands(): Command[] {
  const tools = toolsFor(state().model.kind).map((tool): Command => ({
    label: `${toolIn(state().model.kind, tool).label} tool`,
    keys: [toolIn(state().model.kind, tool).key],
    run: () => chooseTool(tool),
  }));
  return [...tools, ...Object.values<Command>(COMMANDS)];
}

/** Those that can run just now. */
export function availableCommands(): Command[] {
  return allCommands().filter(
    ({ enabled, whilePresenting }) => (editing() || whilePresenting) && (enabled?.() ?? true),
  );
}

const ARRANGING: CommandName[] = ['alignRow', 'alignColumn', 'spreadAcross', 'spreadDown'];

/** The menus, in groups that a line parts. */
export const MENUS: Record<string, CommandName[][]> = {
  File: [['gallery', 'examples'], ['library', 'open', 'save'], ['openText', 'script'], ['share']],
  Edit: [
    ['undo', 'redo'],
    ['cut', 'copy', 'paste', 'duplicate', 'remove'],
    ['selectAll', 'editSelected'],
    ['reverse', 'loop', 'startHere'],
    [...ARRANGING, 'rotate', 'resetAppearance', 'arrange'],
  ],
  View: [
    ['zoomIn', 'zoomOut', 'fit'],
    ['enlarge', 'drawingOnly', 'present'],
    ['moreDigits', 'fewerDigits'],
    ['showValues', 'showRewards', 'snap', 'dark'],
  ],
  Export: [
    ['copyPng', 'exportPng', 'exportSvg', 'exportTikz', 'report', 'blackAndWhite'],
    ['exportJson', 'exportGreatSpn', 'exportPnml', 'exportPrism', 'exportExplicit'],
    ['exportCsv', 'exportMarket'],
    ['exportSharpe', 'exportOctave', 'exportNumpy', 'exportR'],
  ],
  Help: [['keys', 'commands'], ['examples']],
};

/** The menu of the canvas, for what is selected. */
export function contextCommands(): CommandName[][] {
  if (!hasSelection())
    return [
      ['paste', 'selectAll'],
      ['arrange', 'fit'],
      ['copyPng', 'exportPng', 'exportSvg'],
    ];
  const own = (['reverse', 'loop', 'startHere'] as const).filter((name) => COMMANDS[name].enabled());
  const first: CommandName[] = selected(2)() ? ARRANGING : ['editSelected', ...own];
  return [
    first,
    hasTransition() ? ['rotate', 'resetAppearance'] : ['resetAppearance'],
    ['cut', 'copy', 'duplicate', 'remove'],
  ];
}
