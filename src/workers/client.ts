import { proxy, type Remote } from 'comlink';
import type { Opened } from '../api/openFile';
import type { Job, SolverApi, Update } from '../api/protocol';
import type { Choices, SourceFile } from '../model/formats/common/reading';
import type { Written } from '../model/formats/common/written';
import { connectTo, stoppedUnexpectedly, type Connection } from './connection';

/** A busy worker hears nothing. A job younger than this is waited for, since a new worker starts cold; an older one is ended. */
const PATIENCE_MS = 200;

interface Running {
  since: number;
  /** It has sent its steady state and its measures. */
  answered: boolean;
  muted: boolean;
  /** When a newer job was first submitted. */
  outdatedSince?: number;
}

const connect = (): Connection<SolverApi> =>
  connectTo(new Worker(new URL('./solver.worker.ts', import.meta.url), { type: 'module' }));

/** Does some work in a worker of its own, so that neither the page nor a running job is held up. */
async function inOwnWorker<T>(work: (api: Remote<SolverApi>) => Promise<T>, signal?: AbortSignal): Promise<T> {
  signal?.throwIfAborted();
  const { worker, api, failure } = connect();
  signal?.addEventListener('abort', () => worker.terminate());
  try {
    return await Promise.race([work(api), failure]);
  } finally {
    worker.terminate();
  }
}

export const openInWorker = (files: SourceFile[], choices: Choices, signal?: AbortSignal): Promise<Opened> =>
  inOwnWorker<Opened>((api) => api.open(files, choices), signal);

export const arrangeInWorker: SolverApi['arrange'] = (model) => inOwnWorker((api) => api.arrange(model));

export const convertInWorker: SolverApi['convert'] = (...args) =>
  inOwnWorker<Written | string>((api) => api.convert(...args));

/** Runs the latest job. What an earlier job still sends is passed on with the time since when it is outdated. */
export class SolverClient {
  private connection?: Connection<SolverApi>;
  private latest?: Job;
  private running?: Running;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly listener: (update: Update, outdatedSince?: number) => void) {}

  /** @param patience how long a running job is given to reach its steady state. */
  submit(job: Job, patience = PATIENCE_MS): void {
    this.latest = job;
    if (!this.running) return this.start(job);
    this.running.outdatedSince ??= performance.now();
    clearTimeout(this.timer);
    const wait = this.running.since + (this.running.answered ? PATIENCE_MS : patience) - performance.now();
    this.timer = setTimeout(() => {
      this.terminate();
      if (this.latest) this.start(this.latest);
    }, wait);
  }

  /** Whether the latest job has yet to finish. */
  get busy(): boolean {
    return this.running !== undefined && this.latest !== undefined;
  }

  /** Nothing more is heard of the jobs so far, but the worker goes on, and keeps what it has. */
  forget(): void {
    clearTimeout(this.timer);
    this.latest = undefined;
    if (this.running) this.running.muted = true;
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
    const running: Running = (this.running = { since: performance.now(), answered: false, muted: false });
    const hear = (update: Update): void => {
      if (this.running !== running) return;
      const outdated = this.latest !== job;
      running.answered ||= update.elapsed !== undefined;
      if (update.done) {
        clearTimeout(this.timer);
        this.running = undefined;
        if (this.latest && outdated) this.start(this.latest);
      }
      if (!running.muted) this.listener(update, running.outdatedSince);
    };
    const crashed = (error: Error): void => {
      if (this.running !== running) return;
      this.connection?.worker.terminate();
      this.connection = undefined;
      hear({
        done: true,
        problems: [{ message: stoppedUnexpectedly(error) }],
      });
    };
    api.solve(job, proxy(hear)).catch(crashed);
    failure.catch(crashed);
  }
}
