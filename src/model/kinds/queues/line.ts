/** What waits at a station, in order. */
export class Line<T> {
  private items: T[] = [];
  private head = 0;

  get length(): number {
    return this.items.length - this.head;
  }

  push(item: T): void {
    this.items.push(item);
  }

  takeLast(): T {
    return this.items.pop() as T;
  }

  takeFirst(): T {
    if (this.head > 1000 + this.length) [this.items, this.head] = [this.items.slice(this.head), 0];
    return this.items[this.head++];
  }
}
