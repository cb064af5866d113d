import { create } from 'zustand';
import type { NumberStyle } from '../model/derivation/context';
import type { Model } from '../model/document/model';
import type { Curves } from '../model/reports/curves';
import { IS_EMBEDDED } from './address';
import { useDocument } from './document';

/** How the model is being shown. None of it belongs to the model. */
interface ScreenState {
  /** The name of the chosen view. Share links hold it. */
  tab?: string;
  /** That view fills the window. */
  enlarged: boolean;
  /** The drawing fills the window. */
  drawingOnly: boolean;
  /** On a phone: what the sheet under the drawing shows. Without it, the sheet is folded away. */
  sheet?: 'answers' | 'views' | 'details';
  /** Only the drawing, the sliders and the chart. */
  presenting: boolean;
  /** In another page's frame: always presenting, and nothing is stored. */
  embedded: boolean;
  /** The results are covered, to be revealed. */
  hidden: boolean;
  /** Which point of the curves the drawing shows. Without it, the steady state. */
  frame?: number;
  numbers: NumberStyle;
  /** The ids of the parameters that formulas are in. Without it, those that stand in rates and measures. */
  symbols?: string[];
  /** The n of Pⁿ in the working. */
  power: number;
  /** What the equation under the pointer speaks of. */
  pointed?: ReadonlySet<string>;
  whatIf: 'Sweep' | 'Sensitivity';
  /** Curves kept for comparison, with the text of each parameter at the time. */
  pinned?: Curves & { parameters: Model['parameters'] };
}

const remembered = globalThis.history?.state;

export const useScreen = create<ScreenState>(() => ({
  presenting: IS_EMBEDDED || remembered?.presenting === true,
  embedded: IS_EMBEDDED,
  enlarged: false,
  drawingOnly: false,
  sheet: 'answers',
  numbers: 'decimals',
  power: 2,
  whatIf: 'Sweep',
  hidden: remembered?.hidden === true,
}));

// A reload in the middle of a lecture neither ends it nor gives the answer away.
useScreen.subscribe(({ presenting, hidden }, previous) => {
  if (presenting !== previous.presenting || hidden !== previous.hidden)
    history.replaceState({ presenting, hidden }, '');
});

export function changeScreen(change: Partial<ScreenState>): void {
  useScreen.setState(change);
}

/** Chooses a view, and on a phone brings it into sight. */
export const showTab = (tab: string): void => changeScreen({ tab, sheet: 'views' });

useDocument.subscribe(({ model, opened }, previous) => {
  if (opened === previous.opened) return;
  changeScreen({ frame: undefined, pinned: undefined, symbols: undefined, enlarged: false });
  // A model that comes with a sweep opens on it.
  if (model.sweeps.length > 0) changeScreen({ tab: 'What if', whatIf: 'Sweep' });
  else if (useScreen.getState().tab === 'What if' || model.nodes.length === 0) changeScreen({ tab: undefined });
});
