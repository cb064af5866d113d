/** The one opening of a model that is under way. */
import { useDocument } from './document';
import { notify, useNotice, type Notice } from './notices';

/** Progress is shown only once an opening has taken this long. */
const SLOW_MS = 300;

let pending: AbortController | undefined;

useDocument.subscribe(({ opened }, previous) => opened !== previous.opened && pending?.abort());

/**
 * Does the slow part of opening a model, with progress and a way to cancel. Resolves to nothing if the user has
 * cancelled or opened something else meanwhile.
 * @param subject completes "Opening …".
 */
export async function whileOpening<T>(
  subject: string,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T | undefined> {
  pending?.abort();
  const own = (pending = new AbortController());
  const progress: Notice = {
    title: `Opening ${subject}…`,
    busy: true,
    action: { label: 'Cancel', run: () => own.abort() },
  };
  const timer = setTimeout(notify, SLOW_MS, progress);
  const cancelled = new Promise<undefined>((resolve) => own.signal.addEventListener('abort', () => resolve(undefined)));
  try {
    return await Promise.race([cancelled, work(own.signal)]);
  } finally {
    clearTimeout(timer);
    if (useNotice.getState().notice === progress) notify(undefined);
    if (pending === own) pending = undefined;
  }
}
