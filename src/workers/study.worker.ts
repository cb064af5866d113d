import { expose, releaseProxy, type Remote } from 'comlink';
import { isOutOfMemory, ModelError, outOfMemory } from '../model/base/problem';
import { SolverError } from '../model/solvers/core/solution';
import { STUDIES, type StudyName, type Subject } from '../api/studies';

const EVERY_MS = 150;

export interface StudyApi {
  /** Returns the last output, or why there is none. Earlier ones are sent on the way. */
  run(
    name: StudyName,
    subject: Subject,
    input: unknown,
    send: (output: unknown) => void,
  ): { output?: unknown; refusal?: string };
}

const api: StudyApi = {
  run(name, subject, input, send) {
    let [output, sentAt]: [unknown, number] = [undefined, performance.now()];
    try {
      for (output of STUDIES[name](subject, input as never)) {
        if (performance.now() - sentAt < EVERY_MS) continue;
        send(output);
        sentAt = performance.now();
      }
      return { output };
    } catch (error) {
      if (error instanceof ModelError) return { refusal: error.message };
      if (error instanceof SolverError) return { refusal: `The model cannot be solved: ${error.message}.` };
      if (isOutOfMemory(error)) return { refusal: outOfMemory(0) };
      throw error;
    } finally {
      (send as unknown as Remote<typeof send>)[releaseProxy]();
    }
  },
};

expose(api);
