import { formatCount } from './numbers';

/** One change to a model, as data, so that a fix can cross the worker boundary. */
export type Change =
  | { type: 'set'; element: string; field: string; value: string }
  | { type: 'addArc'; from: string; to: string; value: string }
  | { type: 'addParameter'; name: string; value: string }
  | { type: 'remove'; element: string };

export interface Fix {
  label: string;
  changes: Change[];
}

export interface Problem {
  /** The id of the element at fault, where there is one. */
  element?: string;
  field?: string;
  /** The characters of the field that are at fault. */
  span?: { start: number; end: number };
  message: string;
  fix?: Fix;
  /** A simulation could give the answer. */
  simulable?: boolean;
}

/** A fault in the user's model, measure or file, as opposed to a bug in Sojourn. */
export class ModelError extends Error {
  override readonly name = 'ModelError';
  readonly problems: Problem[];

  constructor(problems: string | Problem | Problem[]) {
    const list = typeof problems === 'string' ? [{ message: problems }] : [problems].flat();
    super(list[0].message);
    this.problems = list;
  }
}

/** The model has infinitely many states. The element of its problem is a place that grows. */
export class UnboundedError extends ModelError {
  get place(): string {
    return this.problems[0].element as string;
  }
}

/** Gathers the problems of several steps, so that the user sees them all at once, each only once. */
export class ProblemList {
  private readonly found = new Map<string, Problem>();

  get all(): Problem[] {
    return [...this.found.values()];
  }

  add(problem: Problem): void {
    this.found.set(`${problem.element} ${problem.message}`, problem);
  }

  attempt<T>(step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      error.problems.forEach((problem) => this.add(problem));
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.found.size > 0) throw new ModelError(this.all);
  }
}

/** Whether an error is the failure to allocate a large array or to grow WebAssembly's memory. Firefox may throw a string. */
export function isOutOfMemory(error: unknown): boolean {
  return error === 'out of memory' || (error instanceof RangeError && /alloc|array length|memory/i.test(error.message));
}

export function outOfMemory(statesFound: number): string {
  const count = statesFound > 0 ? ` after about ${formatCount(statesFound)} states` : '';
  return `Sojourn ran out of memory${count}. Make the model smaller, or export it for PRISM or Storm.`;
}

/** The value of a step that returns its fault, or else that fault thrown. */
export function orThrow<T>(outcome: T | ModelError): T {
  if (outcome instanceof ModelError) throw outcome;
  return outcome;
}
