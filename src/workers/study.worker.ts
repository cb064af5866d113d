import { expose, releaseProxy, type Remote } from 'comlink';
import { startSession } from '../api/open';
import { STUDIES, type StudyName, type Subject } from '../api/studies';
import { ModelError } from '../model/base/problem';
import { asModelError } from '../model/session/faults';

const EVERY_MS = 150;

export interface StudyApi {
  /** Returns the last output, or why there is none. Earlier ones are sent on the way. */
  run(
    name: StudyName,
    subject: Subject,
    input: unknown,
    send: (output: unknown) => void,
  ): Promise<{ output?: unknown; refusal?: string }>;
}

const api: StudyApi = {
  async run(name, { model, ...options }, input, send) {
    let [output, sentAt]: [unknown, number] = [undefined, performance.now()];
    try {
      for (output of STUDIES[name](await startSession(model, options), input as never)) {
        if (performance.now() - sentAt < EVERY_MS) continue;
        send(output);
        sentAt = performance.now();
      }
      return { output };
    } catch (error) {
      const fault = asModelError(error);
      if (fault instanceof ModelError) return { refusal: fault.message };
      throw fault;
    } finally {
      (send as unknown as Remote<typeof send>)[releaseProxy]();
    }
  },
};

expose(api);
