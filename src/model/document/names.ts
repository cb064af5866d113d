import { quoted } from '../base/notation';
import { ModelError } from '../base/problem';
import { didYouMean, nearestName } from '../base/suggest';

/** Resolves the names by which the elements of a file refer to each other. */
export class NameTable {
  private readonly ids = new Map<string, string>();

  /** @param noun what the elements are, as in "state" or "place or transition". */
  constructor(
    elements: { id: string; name: string }[],
    private readonly noun: string,
  ) {
    for (const { id, name } of elements) {
      if (this.ids.has(name))
        throw new ModelError(`The name ${quoted(name)} is used twice. Each ${noun} needs its own.`);
      this.ids.set(name, id);
    }
  }

  /** @param subject what refers to the name. */
  idOf(name: string, subject: string): string {
    const id = this.ids.get(name);
    if (id !== undefined) return id;
    throw new ModelError(
      `${subject}: there is no ${this.noun} ${quoted(name)}.${didYouMean(nearestName(name, this.ids.keys()))}`,
    );
  }

  ends({ from, to }: { from: string; to: string }): { from: string; to: string } {
    const subject = `Arc ${from} → ${to}`;
    return { from: this.idOf(from, subject), to: this.idOf(to, subject) };
  }
}
