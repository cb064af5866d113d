import { AlgebraError } from '../algebra/ring';
import { LIMITS } from '../base/limits';
import { formatCount } from '../base/numbers';
import { ModelError } from '../base/problem';
import type { ExactModel } from '../exact/space';
import { isClocked } from '../solvers/mrgp/process';
import { absorption } from './absorptionStep';
import { balance, embedded, kolmogorov, linearSystem, theMatrix, uniformized } from './chainSteps';
import { Sheet, type SheetOptions } from './context';
import { eigenvalues, powers } from './dtmcSteps';
import { markings, reducedRates, tokensAndThroughputs } from './netSteps';
import { meansAskedFor, rewards } from './rewardSteps';
import { say, type Block, type Step } from './step';

export interface Working {
  titles: string[];
  steps: Step[];
}

function iterating(sheet: Sheet): Block[] {
  const { chain, states } = sheet;
  return [
    say(
      `Large chains are solved by iteration. The power method takes steps of ${chain.discrete ? 'the chain' : 'a uniformized chain'}. Gauss-Seidel solves each balance equation in turn, with the newest values, and SOR makes each of its changes ω times as large.`,
    ),
    {
      type: 'convergence',
      generator: states.map((from) => states.map((to) => chain.generator(from, to).approximately())),
      steady: sheet.longRun().map((share) => share.approximately()),
      discrete: chain.discrete,
    },
  ];
}

function stepsFor(sheet: Sheet): [string, (sheet: Sheet) => Block[]][] {
  const { discrete, shape, size } = sheet.chain;
  const { irreducible, members } = shape.classes();
  const isNet = sheet.numeric.graph !== undefined;
  const moves = sheet.chain.rows.some((row) => row.size > 0);
  const all: [string, (sheet: Sheet) => Block[], boolean][] = [
    ['Markings', markings, isNet],
    ['Rates between markings', reducedRates, isNet && moves],
    [discrete ? 'Transition matrix' : 'Generator matrix', theMatrix, true],
    ['Balance equations', balance, true],
    ['Linear system', linearSystem, true],
    ['Powers of P', powers, discrete],
    ['Eigenvalues', eigenvalues, discrete],
    ['Tokens and throughputs', tokensAndThroughputs, isNet],
    ['Rewards', rewards, meansAskedFor(sheet).size > 0],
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
export function working(model: ExactModel, options: SheetOptions, only?: string): Working {
  const { size, process, graph } = model.space;
  if (isClocked(process))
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
  let sheet: Sheet;
  try {
    sheet = new Sheet(model, options);
  } catch (error) {
    throw new ModelError(why(error));
  }
  const all = stepsFor(sheet);
  const wanted = only === undefined ? all : [all.find(([title]) => title === only) ?? all[0]];
  const steps = wanted.map(([title, write]) => {
    try {
      sheet.chain.ring.refresh();
      return { title, blocks: write(sheet) };
    } catch (error) {
      return { title, blocks: [say(why(error))] };
    }
  });
  return { titles: all.map(([title]) => title), steps };
}
