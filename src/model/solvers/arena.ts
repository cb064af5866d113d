import { grown } from './sparse';
export class ColumnBuffer {
  private array = new Int32Array(1024);
  room(length: number): Int32Array {
    return length > this.array.length ? (this.array = grown(this.array, length)) : this.array;
  }
  close(a: number, b: number): void {}
}
