import type { Model } from '../model/document/model';
import type { ChainOptions } from '../model/session/chainCache';
import { loadModules } from '../model/session/modules';
import { Session } from '../model/session/session';
import type { Monitor } from '../model/solvers/core/solution';

export interface OpenOptions extends Pick<ChainOptions, 'maxStates' | 'method'> {
  monitor?: Monitor;
  /** Replaces each general delay by this many exponential stages. */
  stages?: number;
}

/** Loads the code for a model's kind, and starts a session on the model. */
export async function startSession(
  model: Model,
  { maxStates, method, monitor = () => {}, stages }: OpenOptions,
): Promise<Session> {
  const session = new Session(model, await loadModules(model), { maxStates, method, monitor });
  return stages === undefined ? session : (await import('../model/transform/stages')).withStages(session, stages);
}
