import { create } from 'zustand';
import type { Curves } from '../model/measures/views/curves';
import { useDocument } from './document';

/** How the model is being shown. None of it belongs to the model. */
interface ScreenState {
  tab?: string;
  /** Only the drawing, the sliders and the chart. */
  presenting: boolean;
  /** In another page's frame: always presenting, and nothing is stored. */
  embedded: boolean;
  /** The results are covered, to be revealed. */
  hidden: boolean;
  /** Which point of the curves the drawing shows. Without it, the steady state. */
  frame?: number;
  /** Curves kept for comparison. */
  pinned?: Curves;
}

const embedded = /&embed\b/.test(location.hash);

export const useScreen = create<ScreenState>(() => ({ presenting: embedded, embedded, hidden: false }));

export function changeScreen(change: Partial<ScreenState>): void {
  useScreen.setState(change);
}

useDocument.subscribe(
  (state, previous) => state.opened !== previous.opened && changeScreen({ frame: undefined, pinned: undefined }),
);
