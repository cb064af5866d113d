import { create } from 'zustand';

export interface Notice {
  title: string;
  lines?: string[];
  /** A warning stays until it is dismissed. */
  warning?: boolean;
  /** It tells of work under way, and stays until that ends. */
  busy?: boolean;
  /** It is about saving, and goes once all is saved. */
  topic?: 'storage';
  action?: { label: string; run: () => void };
}

export const useNotice = create<{ notice?: Notice }>(() => ({}));

export function notify(notice: Notice | undefined): void {
  useNotice.setState({ notice });
}
