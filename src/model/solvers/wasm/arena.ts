import { SolverError } from '../core/solution';

const PAGE = 65_536;
/** An arena that has stayed below this size is kept for the next job: a new one costs more than a small job does. */
const SMALL = 2 ** 22;

export const aligned = (bytes: number): number => Math.ceil(bytes / 64) * 64;

const compiled = new Map<string, WebAssembly.Module>();
/** The arenas that hold a matrix, by their buffers. */
const settled = new WeakMap<ArrayBufferLike, Arena>();

/** Even one page reserves gigabytes of addresses, so a failure here says nothing about the size of the model. */
function newMemory(): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 1 });
  } catch {
    throw new SolverError(
      'the system did not let WebAssembly reserve its memory. Raise the limit on virtual memory (ulimit -v), or close other tabs',
    );
  }
}

/**
 * The memory that WebAssembly kernels work in. It grows in place, so a large net's graph is built in one and stays
 * there, and the solvers then work on it where it lies. Growing empties every view that was made before.
 */
export class Arena {
  private static idle?: Arena;
  private readonly memory = newMemory();
  /** Where the free space starts, once it has settled. */
  free = 0;
  private lent = false;

  /** An arena with any contents. */
  static take(): Arena {
    if (typeof WebAssembly === 'undefined') throw new SolverError('this browser has WebAssembly switched off');
    const arena = Arena.idle ?? new Arena();
    Arena.idle = undefined;
    return arena;
  }

  /** The arena in which an array lies, if it has so many bytes free and nobody is using them. */
  static around(array: ArrayBufferView, bytes: number): Arena | undefined {
    const arena = settled.get(array.buffer);
    if (!arena || arena.lent || arena.free + bytes > arena.buffer.byteLength) return undefined;
    arena.lent = true;
    return arena;
  }

  get buffer(): ArrayBuffer {
    return this.memory.buffer;
  }

  get small(): boolean {
    return this.buffer.byteLength <= SMALL;
  }

  /** Pages cost nothing until they are written to. Throws a RangeError past 4 GB, or where the system has no more. */
  growTo(bytes: number): void {
    const pages = Math.ceil((bytes - this.buffer.byteLength) / PAGE);
    if (pages > 0) this.memory.grow(pages);
  }

  /** Keeps the first `used` bytes for good, with `spare` more to lend. It never grows again. */
  settle(used: number, spare: number): void {
    this.free = aligned(used);
    this.growTo(Math.min(2 ** 32, this.free + spare));
    settled.set(this.buffer, this);
  }

  release(): void {
    this.lent = false;
    if (this.small && !settled.has(this.buffer)) Arena.idle = this;
  }

  run<Exports>(kernel: string, host: WebAssembly.Imports = {}): Exports {
    const module =
      compiled.get(kernel) ?? new WebAssembly.Module(Uint8Array.from(atob(kernel), (byte) => byte.charCodeAt(0)));
    compiled.set(kernel, module);
    return new WebAssembly.Instance(module, { env: { memory: this.memory }, ...host }).exports as Exports;
  }
}
