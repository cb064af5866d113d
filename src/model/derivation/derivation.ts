import { AlgebraError } from '../algebra/ring';
import { LIMITS } from '../base/limits';
import { formatCount } from '../base/numbers';
import { ModelError } from '../base/problem';
import type { ExactModel } from '../exact/space';
import { isMrgp } from '../solvers/mrgp/process';
import { absorption } from './absorptionStep';
import { balance, embedded, linearSystem, theMatrix, uniformized } from './chainSteps';
import { DerivationContext, type DerivationOptions } from './context';
import { eigenvalues, powers } from './dtmcSteps';
import { markings, reducedRates, tokensAndThroughputs } from './netSteps';
import { meansAskedFor, rewards } from './rewardSteps';
import { say, type Block, type Step } from './step';
import { kolmogorov } from './transientStep';

export interface Derivation {
  titles: string[];
  steps: Step[];
}

function iterating(context: DerivationContext): Block[] {
  const { chain, states } = context;
  return [
    say(
      `Large chains are solved by iteration. The power method takes steps of ${chain.discrete ? 'the chain' : 'a uniformized chain'}. Gauss-Seidel solves each balance equation in turn, with the newest values, and SOR makes each of its changes ω times as large.`,
    ),
    {
      type: 'convergence',
      generator: states.map((from) => states.map((to) => chain.generator(from, to).approximately())),
      steady: context.longRun().map((share) => share.approximately()),
      discrete: chain.discrete,
    },
  ];
}

function stepsFor(context: DerivationContext): [string, (context: DerivationContext) => Block[]][] {
  const { discrete, shape, size } = context.chain;
  const { irreducible, members } = shape.classes();
  const isNet = context.numeric.graph !== undefined;
  const moves = context.chain.rows.some((row) => row.size > 0);
  const all: [string, (context: DerivationContext) => Block[], boolean][] = [
    ['Markings', markings, isNet],
    ['Rates between markings', reducedRates, isNet && moves],
    [discrete ? 'Transition matrix' : 'Generator matrix', theMatrix, true],
    ['Balance equations', balance, true],
    ['Linear system', linearSystem, true],
    ['Powers of P', powers, discrete],
    ['Eigenvalues', eigenvalues, discrete],
    ['Tokens and throughputs', tokensAndThroughputs, isNet],
    ['Rewards', rewards, meansAskedFor(context).size > 0],
    ['Absorption', absorption, members.length < size],
    ["Kolmogorov's equations", kolmogorov, true],
    ['Embedded chain', embedded, !discrete && moves],
    ['Uniformized chain', uniformized, !discrete && moves],
    ['Iterative methods', iterating, irreducible && moves],
  ];
  return all.flatMap(([title, write, applies]) => (applies ? [[title, write]] : []));
}

/**
 * Derives a model's solution as a course does. Throws a ModelError if it cannot.
 * @param only the one step that is wanted. If there is no such step, the first is.
 */
export function derivation(model: ExactModel, options: DerivationOptions, only?: string): Derivation {
  const { size, process, graph } = model.space;
  if (isMrgp(process))
    throw new ModelError(
      'The working is written out for Markov chains. Replace the general delays by exponential stages to see it.',
    );
  if (graph?.stepped)
    throw new ModelError('For the working of a discrete-time net, open it as a DTMC under State space.');
  if (size > LIMITS.workedStates)
    throw new ModelError(
      `The working is written out for up to ${LIMITS.workedStates} states, and this model has ${formatCount(size)}.`,
    );
  const why = (error: unknown): string => {
    if (error instanceof AlgebraError) return `This cannot be written in ${options.style}: ${error.message}.`;
    throw error;
  };
  let context: DerivationContext;
  try {
    context = new DerivationContext(model, options);
  } catch (error) {
    throw new ModelError(why(error));
  }
  const all = stepsFor(context);
  const wanted = only === undefined ? all : [all.find(([title]) => title === only) ?? all[0]];
  const steps = wanted.map(([title, write]) => {
    try {
      context.chain.ring.refresh();
      return { title, blocks: write(context) };
    } catch (error) {
      return { title, blocks: [say(why(error))] };
    }
  });
  return { titles: all.map(([title]) => title), steps };
}
