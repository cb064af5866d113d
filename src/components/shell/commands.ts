/** Everything that a menu item or a key can do. */
import { move, remove } from '../../model/document/edits';
import { emptyModel, type KindName, type Point } from '../../model/document/model';
import { isDrawable } from '../../model/drawing/scene';
import { edit, redo, select, undo, useDocument } from '../../store/document';
import { chooseTool, editInPlace } from '../../store/editor';
import { flush, switchTo } from '../../store/autosave';
import { showDialog } from '../../store/dialogs';
import { saveFile } from '../../store/files';
import { changeSettings, useSettings } from '../../store/settings';
import { GRID } from '../canvas/drawing';
import { exportPng, exportSvg } from '../canvas/picture';
import { fitDrawing, zoom } from '../canvas/viewport';
import { FILE_INPUT_ID } from './FileOpener';
import { currentTheme } from './useTheme';

export interface Command {
  label: string;
  /** As `Mod+Shift+Z`, where Mod is Ctrl or ⌘. Menus show the first. */
  keys?: string[];
  /** The keys work while the user is typing in a field, too. */
  whileTyping?: boolean;
  enabled?: () => boolean;
  checked?: () => boolean;
  run: () => void;
}

const state = useDocument.getState;
const hasDrawing = (): boolean => state().model.nodes.length > 0 && isDrawable(state().model);
const hasSelection = (): boolean => state().selection.size > 0;
const create = (label: string, kind: KindName): Command => ({ label, run: () => switchTo(emptyModel(kind)) });

function nudge(direction: string, x: number, y: number): Command {
  const run = (): void => {
    const { model, selection } = state();
    const moved = model.nodes.flatMap(({ id, position }): [string, Point][] =>
      position && selection.has(id) ? [[id, { x: position.x + x * GRID, y: position.y + y * GRID }]] : [],
    );
    edit((draft) => move(draft, new Map(moved)), `nudge ${[...selection].join()}`);
  };
  return { label: `Move ${direction.toLowerCase()}`, keys: [`Arrow${direction}`], enabled: hasSelection, run };
}

async function arrangeDrawing(): Promise<void> {
  const { arrange } = await import('../../model/drawing/layout');
  const positions = arrange(state().model);
  edit((draft) => {
    move(draft, positions);
    for (const arc of draft.arcs) delete arc.bend;
  });
  fitDrawing();
}

export const COMMANDS = {
  newCtmc: create('New continuous-time chain (CTMC)', 'ctmc'),
  newDtmc: create('New discrete-time chain (DTMC)', 'dtmc'),
  newNet: create('New stochastic Petri net (GSPN)', 'net'),
  open: {
    label: 'Open…',
    keys: ['Mod+O'],
    whileTyping: true,
    run: () => document.getElementById(FILE_INPUT_ID)?.click(),
  },
  library: {
    label: 'My models…',
    run() {
      flush();
      showDialog('library');
    },
  },
  save: { label: 'Save as JSON', keys: ['Mod+S'], whileTyping: true, run: saveFile },
  exportPng: { label: 'Export diagram as PNG', enabled: hasDrawing, run: exportPng },
  exportSvg: { label: 'Export diagram as SVG', enabled: hasDrawing, run: exportSvg },

  undo: { label: 'Undo', keys: ['Mod+Z'], enabled: () => state().past.length > 0, run: undo },
  redo: { label: 'Redo', keys: ['Mod+Shift+Z', 'Mod+Y'], enabled: () => state().future.length > 0, run: redo },
  selectAll: {
    label: 'Select all',
    keys: ['Mod+A'],
    enabled: hasDrawing,
    run: () => select(state().model.nodes.map(({ id }) => id)),
  },
  deselect: {
    label: 'Deselect',
    keys: ['Escape'],
    run() {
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
    run: () => edit((draft) => remove(draft, state().selection)),
  },
  arrange: { label: 'Arrange automatically', enabled: hasDrawing, run: () => void arrangeDrawing() },
  left: nudge('Left', -1, 0),
  right: nudge('Right', 1, 0),
  up: nudge('Up', 0, -1),
  down: nudge('Down', 0, 1),

  zoomIn: { label: 'Zoom in', keys: ['+', '='], run: () => zoom('in') },
  zoomOut: { label: 'Zoom out', keys: ['-'], run: () => zoom('out') },
  fit: { label: 'Fit the drawing', keys: ['F'], run: fitDrawing },
  showValues: {
    label: 'Results on the drawing',
    checked: () => useSettings.getState().showValues,
    run: () => changeSettings({ showValues: !useSettings.getState().showValues }),
  },
  dark: {
    label: 'Dark theme',
    checked: () => currentTheme() === 'dark',
    run: () => changeSettings({ theme: currentTheme() === 'dark' ? 'light' : 'dark' }),
  },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

/** The menus, in groups that a line parts. */
export const MENUS: Record<string, CommandName[][]> = {
  File: [
    ['newCtmc', 'newDtmc', 'newNet'],
    ['library', 'open', 'save'],
    ['exportPng', 'exportSvg'],
  ],
  Edit: [['undo', 'redo'], ['selectAll', 'editSelected', 'remove'], ['arrange']],
  View: [
    ['zoomIn', 'zoomOut', 'fit'],
    ['showValues', 'dark'],
  ],
};
