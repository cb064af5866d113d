import { create } from 'zustand';

export interface Notice {
  title: string;
  lines?: string[];
  /** A warning stays until it is dismissed. */
  warning?: boolean;
  action?: { label: string; run: () => void };
}

export const useNotice = create<{ notice?: Notice }>(() => ({}));

export function notify(notice: Notice | undefined): void {
  useNotice.setState({ notice });
}
