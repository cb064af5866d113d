import { create } from 'zustand';

export type DialogName =
  | 'new'
  | 'examples'
  | 'library'
  | 'share'
  | 'commands'
  | 'keys'
  | 'birthDeath'
  | 'demands'
  | 'report'
  | 'pages'
  | 'script'
  | 'text';

export const useDialog = create<{ open?: DialogName }>(() => ({}));

export function showDialog(open: DialogName | undefined): void {
  useDialog.setState({ open });
}

export const closeDialog = (): void => showDialog(undefined);
