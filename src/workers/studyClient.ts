import { proxy } from 'comlink';
import type { StudyName, Subject } from '../api/studies';
import { connectTo, stoppedUnexpectedly, type Connection } from './connection';
import type { StudyApi } from './study.worker';

export interface StudyUpdate {
  output?: unknown;
  refusal?: string;
  done: boolean;
}

/** Runs one study at a time in a worker of its own, which is started when it is first needed. */
export class StudyClient {
  private connection?: Connection<StudyApi>;
  private running?: object;

  run(name: StudyName, subject: Subject, input: unknown, listener: (update: StudyUpdate) => void): void {
    this.stop();
    this.connection ??= connectTo(new Worker(new URL('./study.worker.ts', import.meta.url), { type: 'module' }));
    const { api, failure } = this.connection;
    const running = (this.running = {});
    const hear = (update: StudyUpdate): void => {
      if (this.running !== running) return;
      if (update.done) this.running = undefined;
      listener(update);
    };
    const send = proxy((output: unknown) => hear({ output, done: false }));
    Promise.race([api.run(name, subject, input, send), failure]).then(
      (end) => hear({ ...end, done: true }),
      (error: Error) => {
        hear({ refusal: stoppedUnexpectedly(error), done: true });
        if (!this.running) this.close();
      },
    );
  }

  /** Ends the study that is running, if one is. */
  stop(): void {
    if (this.running) this.close();
  }

  close(): void {
    this.connection?.worker.terminate();
    this.connection = this.running = undefined;
  }
}
