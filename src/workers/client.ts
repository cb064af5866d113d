import { proxy, wrap, type Remote } from 'comlink';
import type { Loaded } from '../model/document/load';
import type { Job, SolverApi, Update } from './protocol';

/** A busy worker hears nothing. A job younger than this is waited for, since a new worker starts cold; an older one is ended. */
const PATIENCE_MS = 200;

interface Connection {
  worker: Worker;
  api: Remote<SolverApi>;
  /** Rejects if the worker cannot start, or dies. */
  failure: Promise<never>;
}

function connect(): Connection {
  const worker = new Worker(new URL('./solver.worker.ts', import.meta.url), { type: 'module' });
  const failure = new Promise<never>((_, reject) =>
    worker.addEventListener('error', (event) => reject(new Error(event.message || 'it could not be loaded'))),
  );
  failure.catch(() => {});
  return { worker, api: wrap<SolverApi>(worker), failure };
}

/** Reads a file in a worker of its own, so that neither the page nor a running job is held up. */
export async function openInWorker(bytes: Uint8Array): Promise<Loaded | string> {
  const { worker, api, failure } = connect();
  try {
    return await Promise.race([api.open(bytes), failure]);
  } finally {
    worker.terminate();
  }
}

/** Runs the latest job. Nothing is heard of a job once another has been submitted. */
export class SolverClient {
  private connection?: Connection;
  private latest?: Job;
  private running?: { since: number };
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly listener: (update: Update) => void) {}

  submit(job: Job): void {
    this.latest = job;
    if (!this.running) return this.start(job);
    clearTimeout(this.timer);
    const wait = this.running.since + PATIENCE_MS - performance.now();
    this.timer = setTimeout(() => {
      this.terminate();
      if (this.latest) this.start(this.latest);
    }, wait);
  }

  cancel(): void {
    this.latest = undefined;
    if (this.running) this.terminate();
  }

  private terminate(): void {
    clearTimeout(this.timer);
    this.connection?.worker.terminate();
    this.connection = this.running = undefined;
  }

  private start(job: Job): void {
    const { api, failure } = (this.connection ??= connect());
    const running = (this.running = { since: performance.now() });
    const hear = (update: Update): void => {
      if (this.latest === job) this.listener(update);
      if (!update.done || this.running !== running) return;
      clearTimeout(this.timer);
      this.running = undefined;
      if (this.latest && this.latest !== job) this.start(this.latest);
    };
    const crashed = (error: Error): void => {
      if (this.running !== running) return;
      this.connection?.worker.terminate();
      this.connection = undefined;
      hear({
        done: true,
        problems: [{ message: `The solver stopped unexpectedly (${error.message}). Your model is unharmed.` }],
      });
    };
    api.solve(job, proxy(hear)).catch(crashed);
    failure.catch(crashed);
  }
}
