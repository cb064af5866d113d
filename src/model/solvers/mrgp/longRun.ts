/**
 * Absorption and the limiting distribution of an MRGP, each from its embedded chain. The files of the same names in
 * `stationary/` do this for a Markov chain.
 */
import { reachable, type Chain } from '../core/chain';
import { classify, type Classes } from '../core/classes';
import { joinMethods, SolverError, type Solution, type SolverOptions } from '../core/solution';
import { absorption, type Absorption } from '../stationary/absorption';
import { longRun } from '../stationary/longRun';
import { EmbeddedChain } from './embeddedChain';
import { addProduct, memoryless, stoppedProcess, type Mrgp } from './process';

const TOO_RARE = 'a way out of some states is taken so rarely that the time spent in them is too long to hold';

export function mrgpAbsorption(process: Mrgp, { classOf, count }: Classes, options: SolverOptions): Absorption {
  const stopped = stoppedProcess(
    process,
    Float64Array.from(classOf, (c) => Number(c >= 0)),
  ) as Mrgp;
  const solve = (chain: Chain): Solution => {
    const classes = classify(chain);
    const { timeIn, reached, method, error } = absorption(chain, classes, { ...options, fine: true });
    if (timeIn.some((time, i) => time > 1e250 || (reached[i] && classes.classOf[i] >= 0 && classOf[i] < 0)))
      throw new SolverError(TOO_RARE);
    return { vector: timeIn, method, error };
  };
  const { vector, firings, method, error } = new EmbeddedChain(stopped, {
    solve,
    fromStart: true,
    monitor: options.monitor,
  }).occupancy();
  const endsIn = new Float64Array(count);
  addProduct(addProduct(process.initial.slice(), vector, stopped.restarting), firings, stopped.firing).forEach(
    (entries, i) => classOf[i] >= 0 && (endsIn[classOf[i]] += entries),
  );
  return {
    timeIn: vector,
    firings,
    endsIn,
    reached: reachable(memoryless(process).rates, process.initial),
    method,
    error,
  };
}

export function mrgpLongRun(
  process: Mrgp,
  classes: Classes,
  absorbed: () => Absorption,
  options: SolverOptions,
): Solution {
  const { classOf, count, members, start } = classes;
  const entry = count === 1 ? { endsIn: [1], method: '', error: 0 } : absorbed();
  // What a clock has run on the way into a class is soon forgotten, so each class is started afresh.
  const initial = new Float64Array(classOf.length);
  for (let c = 0; c < count; c++) initial[members[start[c]]] = 1 / count;
  const closed = {
    ...(stoppedProcess(
      process,
      Float64Array.from(classOf, (c) => Number(c < 0)),
    ) as Mrgp),
    initial,
  };
  const solve = (chain: Chain, guess?: Float64Array): Solution => {
    const [own, fine] = [classify(chain), { ...options, guess, fine: true }];
    return longRun(chain, own, () => absorption(chain, own, fine), fine);
  };
  const { vector, firings, method, error } = new EmbeddedChain(closed, {
    solve,
    fromStart: false,
    monitor: options.monitor,
  }).occupancy();
  const totals = new Float64Array(count);
  for (const state of members) totals[classOf[state]] += vector[state];
  const weighted = (value: number, i: number): number =>
    classOf[i] < 0 ? 0 : (value / totals[classOf[i]]) * entry.endsIn[classOf[i]];
  return {
    vector: vector.map(weighted),
    firings: firings.map(weighted),
    method: joinMethods([method, entry.method]),
    error: error + entry.error,
  };
}
