/** Text that is being typed in a field, and is not yet part of the model. */

/** Puts a field's text into the model. Returns false if the model refuses it, as it does a name that is taken. */
type Commit = () => boolean;

const fields = new Set<Commit>();

/** Returns what ends the registration. */
export function registerTyping(commit: Commit): () => void {
  fields.add(commit);
  return () => void fields.delete(commit);
}

/** Called before the model is saved. Returns whether all text was taken. */
export function commitTyping(): boolean {
  return [...fields].map((commit) => commit()).every(Boolean);
}
