/** Marks a model from when it is opened until it has been drawn. A mark that stays tells of a page that froze. */
const PREFIX = 'sojourn:opening:';
/** The first results are drawn within this time of the first frame. */
const SETTLING_MS = 1000;

/** @param id of the model's entry, if it has one. */
const keyOf = (id = ''): string => PREFIX + id;

export function isUnfinished(id?: string): boolean {
  try {
    return localStorage.getItem(keyOf(id)) !== null;
  } catch {
    return false;
  }
}

export function clearUnfinished(id?: string): void {
  if (isUnfinished(id)) localStorage.removeItem(keyOf(id));
}

export function markUnfinished(id?: string): void {
  try {
    localStorage.setItem(keyOf(id), '');
  } catch {
    return;
  }
  const clear = (): void => {
    removeEventListener('pagehide', clear);
    clearUnfinished(id);
  };
  // A frozen page runs neither of these.
  setTimeout(() => setTimeout(clear, SETTLING_MS));
  addEventListener('pagehide', clear);
}
