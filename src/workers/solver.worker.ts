import { expose, releaseProxy, type Remote } from 'comlink';
import { startSession } from '../api/open';
import type { SolverApi, Update } from '../api/protocol';
import { JobRunner } from '../api/solveJob';
import { ModelError } from '../model/base/problem';

const runner = new JobRunner();

const api: SolverApi = {
  async solve(job, send) {
    try {
      await runner.run(job, send);
    } finally {
      (send as unknown as Remote<(update: Update) => void>)[releaseProxy]();
    }
  },

  open: async (files, choices) => (await import('../api/openFile')).openFiles(files, choices),

  arrange: async (model) => (await import('../model/kinds/layout')).positionsFor(model),

  async convert(model, format, maxStates) {
    const { writeAs } = await import('../model/formats/writers');
    try {
      return writeAs(format, await startSession(model, { maxStates }));
    } catch (error) {
      if (error instanceof ModelError) return error.message;
      throw error;
    }
  },
};

expose(api);
