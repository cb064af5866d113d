/** Hands out names that differ from all before. */
export class UniqueNames {
  private readonly next = new Map<string, number>();

  constructor(private readonly taken = new Set<string>()) {}

  take(wanted: string): string {
    let name = wanted;
    for (let number = this.next.get(wanted) ?? 2; this.taken.has(name); this.next.set(wanted, ++number))
      name = `${wanted}_${number}`;
    this.taken.add(name);
    return name;
  }
}
