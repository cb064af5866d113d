import { wrap, type Remote } from 'comlink';

export interface Connection<Api> {
  worker: Worker;
  api: Remote<Api>;
  /** Rejects if the worker cannot start, or dies. */
  failure: Promise<never>;
}

export function connectTo<Api>(worker: Worker): Connection<Api> {
  const failure = new Promise<never>((_, reject) =>
    worker.addEventListener('error', (event) => reject(new Error(event.message || 'it could not be loaded'))),
  );
  failure.catch(() => {});
  return { worker, api: wrap<Api>(worker), failure };
}

export const stoppedUnexpectedly = (error: Error): string =>
  `The solver stopped unexpectedly (${error.message}). Your model is unharmed.`;
