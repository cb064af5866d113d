/** What this tab has open, kept in session storage for a reload. */
const OPEN_KEY = 'sojourn:open';
const WRITER_KEY = 'sojourn:writer';

/** An entry of the library, or the text of a model that has no entry yet. */
export type Remembered = { id: string; writer: string; file?: undefined } | { file: string };

export function rememberInTab(what: Remembered): void {
  try {
    // If the new value does not fit, a reload must not go back to the model before it.
    sessionStorage.removeItem(OPEN_KEY);
    sessionStorage.setItem(OPEN_KEY, what.file ?? what.id);
    if (what.file === undefined) sessionStorage.setItem(WRITER_KEY, what.writer);
  } catch {
    // A reload then opens the latest entry.
  }
}

export function rememberedInTab(): Remembered | undefined {
  try {
    const text = sessionStorage.getItem(OPEN_KEY);
    if (!text) return undefined;
    return text.startsWith('{') ? { file: text } : { id: text, writer: sessionStorage.getItem(WRITER_KEY) ?? '' };
  } catch {
    return undefined;
  }
}
