import { expose, releaseProxy, type Remote } from 'comlink';
import { hasGeneralDelays, isSystem } from '../model/document/model';
import { Scope } from '../model/scope/scope';
import { ModelError } from '../model/base/problem';
import type { SolverApi, Update } from '../api/protocol';
import { JobRunner } from '../api/solveJob';

const runner = new JobRunner();

const api: SolverApi = {
  async solve(job, send) {
    try {
      if (job.model.measures.some(({ value }) => value.includes('derivative')))
        runner.differentiate ??= (await import('../model/session/derivative')).differentiate;
      if (hasGeneralDelays(job.model)) runner.withClocks ??= (await import('../model/kinds/net/mrgp')).withClocks;
      if (isSystem(job.model)) runner.systems ??= await import('../api/systemJob');
      if (job.view === 'stateSpace')
        runner.views.stateSpace ??= (await import('../model/reports/stateSpace')).stateSpaceView;
      runner.run(job, send);
    } finally {
      (send as unknown as Remote<(update: Update) => void>)[releaseProxy]();
    }
  },

  open: async (files, choices) => (await import('../api/openFile')).openFiles(files, choices),

  arrange: async (model) => (await import('../model/drawing/layout')).arrange(model),

  async convert(model, format, maxStates) {
    const { writeAs } = await import('../model/formats/writers');
    try {
      return writeAs(format, new Scope(model), { maxStates, monitor: () => {} });
    } catch (error) {
      if (error instanceof ModelError) return error.message;
      throw error;
    }
  },
};

expose(api);
