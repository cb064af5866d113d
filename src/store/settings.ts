import { create } from 'zustand';
import { createJSONStorage, persist, type StateStorage } from 'zustand/middleware';
import { LIMITS } from '../model/base/limits';
import { IS_EMBEDDED } from './address';

/** The numbers of significant digits that can be chosen. */
export const DIGITS = [2, 3, 4, 5, 6, 8, 10];

export type Theme = 'light' | 'dark';

/** The user's preferences, which belong to the browser and not to a model. */
interface Settings {
  /** Without it, the system's. */
  theme?: Theme;
  maxStates: number;
  /** Where a published copy of the app is, for links. */
  publicAddress?: string;
  showValues: boolean;
  showRewards: boolean;
  /** For exported diagrams and charts, and for the report. */
  blackAndWhite: boolean;
  /** The sections that the report leaves out. */
  omittedSections: string[];
  snap: boolean;
  /** The significant digits of a result on screen. */
  digits: number;
}

/** An embed follows the reader's settings, but stores nothing. */
function readOnly(): StateStorage {
  const storage = localStorage;
  return { getItem: (key) => storage.getItem(key), setItem() {}, removeItem() {} };
}

export const useSettings = create<Settings>()(
  persist(
    (): Settings => ({
      maxStates: LIMITS.statesInBrowser,
      showValues: true,
      showRewards: false,
      blackAndWhite: false,
      omittedSections: [],
      snap: true,
      digits: 4,
    }),
    {
      name: 'sojourn:settings',
      version: 1,
      storage: createJSONStorage(() => (IS_EMBEDDED ? readOnly() : localStorage)),
    },
  ),
);

export function changeSettings(change: Partial<Settings>): void {
  try {
    useSettings.setState(change);
  } catch {
    // The change holds for this visit even if storage refuses it.
  }
}
