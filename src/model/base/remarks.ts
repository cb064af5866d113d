import { listed, quoted } from './notation';

/** Gathers the elements that a remark applies to, so that it is made once. */
export class Remarks {
  private readonly about = new Map<string, Set<string>>();

  /** @param remark has % where the names go. */
  add(remark: string, name = ''): void {
    this.about.set(remark, (this.about.get(remark) ?? new Set<string>()).add(name));
  }

  get all(): string[] {
    return [...this.about].map(([remark, names]) => remark.replace('%', () => listed([...names].map(quoted), 4)));
  }
}
