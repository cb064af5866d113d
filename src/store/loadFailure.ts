/** What happens when a part of the app that is loaded on demand cannot be fetched. */
import { useDialog } from './dialogs';
import { notify } from './notices';
import { useScreen } from './screen';

export const NOT_FETCHED = 'A part of Sojourn could not be fetched. Check your connection.';

const failures = new WeakSet<object>();

export const isLoadFailure = (error: unknown): boolean => error instanceof Error && failures.has(error);

/**
 * Some browsers never fetch a module again once it has failed, and after an update the old modules are gone. Loading
 * the page again mends both, but without a connection it would end the app. Returns false in that case.
 */
export async function reloadIfReachable(): Promise<boolean> {
  const response = await fetch(location.pathname, { method: 'HEAD', cache: 'no-store' }).catch(() => undefined);
  if (!response?.ok) return false;
  history.replaceState({ ...history.state, tab: useScreen.getState().tab, dialog: useDialog.getState().open }, '');
  location.reload();
  return true;
}

/** Tells the user that something failed, with the way out if a part of the app was missing. */
export function reportFailure(title: string, error: Error): void {
  if (!isLoadFailure(error)) return notify({ title, lines: [error.message], warning: true });
  const run = (): void => void reloadIfReachable().then((isReloading) => isReloading || reportFailure(title, error));
  notify({
    title,
    lines: [`${NOT_FETCHED} Then reload the page, which keeps your work, and try again.`],
    warning: true,
    action: { label: 'Reload', run },
  });
}

export function watchForLoadFailures(): void {
  addEventListener('vite:preloadError', ({ payload }) => failures.add(payload));
  addEventListener('unhandledrejection', (event) => {
    if (!isLoadFailure(event.reason)) return;
    event.preventDefault();
    reportFailure('That could not be done', event.reason);
  });
}

/** After such a reload, goes back to the view and the dialog that were wanted. */
export function resumeAfterReload(): void {
  const { tab, dialog, ...rest } = history.state ?? {};
  if (!tab && !dialog) return;
  history.replaceState(rest, '');
  if (tab) useScreen.setState({ tab });
  // The choice among a file's pages went with the page.
  if (dialog !== 'pages') useDialog.setState({ open: dialog });
}
