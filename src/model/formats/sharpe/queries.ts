/** Answers a script's questions about one chain, at one set of rates. */
import { LIMITS } from '../../base/limits';
import { quoted } from '../../base/notation';
import { plainNumber } from '../../base/numbers';
import type { Model } from '../../document/model';
import { chainFrom } from '../../kinds/chain/draft';
import type { Analysis } from '../../measures/analysis';
import { ANSWERS } from '../../measures/calls';
import { onlyResult } from '../../measures/distributionCalls';
import { totalDistribution } from '../../measures/distributions';
import { transientResults } from '../../measures/expectations';
import { timeTo } from '../../measures/passage';
import { byStructure, type Result } from '../../measures/result';
import { exactSolverOf } from '../../session/exact';
import { chainSession } from '../../transform/markovSessions';
import type { ScriptChain } from './chain';
import type { Evaluator } from './evaluator';
import type { QueryName } from './formula';

const OPTIONS = { maxStates: LIMITS.states, monitor: (): void => {} };

/** The simple fraction that a number was computed from, if there is one, by its continued fraction. */
function asFraction(value: number): string {
  let [top, bottom, topBefore, bottomBefore] = [1, 0, 0, 1];
  for (let rest = value; bottom < 1e7; rest = 1 / (rest - Math.floor(rest))) {
    [top, bottom, topBefore, bottomBefore] = [
      Math.floor(rest) * top + topBefore,
      Math.floor(rest) * bottom + bottomBefore,
      top,
      bottom,
    ];
    if (Math.abs(top / bottom - value) <= 1e-15 * value) return `${top}/${bottom}`;
  }
  return String(value);
}

export class SolvedChain {
  private readonly analysis: Analysis;
  private readonly rates: number[];
  private readonly initial: Map<number, string>;
  private readonly absorbing: Float64Array;
  private readonly absorbingCount: number;

  constructor(
    readonly chain: ScriptChain,
    private readonly evaluator: Evaluator,
    private readonly remark: (text: string) => void,
  ) {
    const { markov, arcs, initial, states } = chain;
    const checked = (line: (typeof arcs)[number], noun: string): number => {
      const value = chain.valueOf(line);
      return value >= 0 ? value : evaluator.fail(`the ${noun} is ${plainNumber(value)}, below 0`);
    };
    this.rates = arcs.map((line) => checked(line, 'rate'));
    const shares = new Map(initial.map((line) => [line.states[0], checked(line, 'probability')]));
    const sum = [...shares.values()].reduce((a, b) => a + b, 0);
    if (initial.length > 0 && Math.abs(sum - 1) > 1e-9)
      evaluator.fail(`the initial probabilities of ${quoted(markov.name)} sum to ${plainNumber(sum)}, not 1`);
    this.initial = new Map(
      initial.length > 0 ? [...shares].map(([state, share]) => [state, String(share)]) : [[chain.usualStart, '1']],
    );
    this.analysis = chainSession(
      this.modelWith(() => 1, String),
      OPTIONS,
    ).analysis();
    const { rowStart } = this.analysis.chain.rates;
    this.absorbing = Float64Array.from(states.values(), (state) => Number(rowStart[state] === rowStart[state + 1]));
    this.absorbingCount = this.absorbing.reduce((a, b) => a + b, 0);
  }

  private modelWith(divisor: (state: number) => number, written: (rate: number) => string, fields = {}): Model {
    const entries = this.chain.arcs.map(({ states: [from, to] }, i) => ({
      from,
      to,
      text: written(this.rates[i] / divisor(from)),
    }));
    return chainFrom('ctmc', { states: [...this.chain.states.keys()], entries, initial: this.initial, fields });
  }

  /** They are read at each question, since a script binds them anew between questions. */
  private rewards(): Float64Array {
    const { chain, evaluator } = this;
    const { line } = evaluator;
    const { usualReward } = chain.markov;
    const vector = new Float64Array(chain.states.size).fill(
      usualReward ? evaluator.finite(usualReward, chain.locals) : 0,
    );
    for (const each of chain.rewards) vector[each.states[0]] = chain.valueOf(each);
    evaluator.line = line;
    return vector;
  }

  private absorbed(): Float64Array {
    return this.absorbing.includes(1)
      ? this.absorbing
      : this.evaluator.fail(`the chain ${quoted(this.chain.markov.name)} has no absorbing state`);
  }

  private solve(call: keyof typeof ANSWERS | 'totalCdf', reward: Float64Array, numbers: number[] = []): Result {
    const { analysis, chain } = this;
    if (chain.initial.length === 0 && !(call === 'steady' && analysis.classes().count === 1))
      this.remark(
        `${quoted(chain.markov.name)} has no initial probabilities, so it starts in ${quoted([...chain.states.keys()][chain.usualStart])}.`,
      );
    if (call === 'totalCdf') return onlyResult(totalDistribution(analysis, reward, numbers, 'atMost'), analysis);
    return ANSWERS[call]({
      analysis,
      reward: () => reward,
      numbers,
      complement: false,
      transient: (time) => transientResults(analysis, [reward], time)[0],
    });
  }

  /**
   * E[T²] = 2 α N N 1, where N is the fundamental matrix. α N holds the mean time in each state, so E[T²] is twice
   * the mean, times the mean of a chain that starts in each state in proportion to that time.
   */
  private variance(): Result {
    const mean = this.solve('timeTo', this.absorbed());
    if (mean.value === 0 || mean.value === Infinity) return mean;
    const stopped = this.analysis.stoppedAt(this.absorbing);
    const restarted = stopped.startingIn(stopped.absorption().timeIn.map((time) => time / mean.value));
    const residual = timeTo(restarted, this.absorbing, () => '');
    const value = mean.value * (2 * residual.value - mean.value);
    const error = 2 * mean.value * residual.error + mean.error * (4 * residual.value + 2 * mean.value);
    // The subtraction can lose as many digits as the number of states has.
    const allowed = this.analysis.tolerance * this.absorbing.length * value;
    return { ...mean, value, error, accurate: mean.accurate && residual.accurate && error <= allowed };
  }

  /** With several absorbing states, a reader may expect the probability given that the chain ends in this one. */
  private remarkOnEnding(state: number, time: number, { value, accurate }: Result): void {
    if (!this.absorbing[state] || this.absorbingCount < 2) return;
    const { endsIn, error } = this.analysis.absorption();
    const ending = endsIn[this.analysis.classes().classOf[state]];
    if (!(ending > 0 && accurate && error <= this.analysis.tolerance)) return;
    const [chain, name] = [this.chain.markov.name, [...this.chain.states.keys()][state]].map(quoted);
    this.remark(
      `${chain} has several absorbing states. Given that it ends in ${name}, the probability of being there at time ${plainNumber(time)} is ${Number((value / ending).toPrecision(9))}.`,
    );
  }

  /** @param at the time or the level. */
  answer(name: QueryName, at: number, state?: number): Result {
    const { evaluator, absorbing } = this;
    const only = (): Float64Array =>
      state === undefined
        ? evaluator.fail(`${name} needs a state after the name of the chain`)
        : absorbing.map((_, i) => Number(i === state));
    if (at < 0 && name !== 'rvalue') evaluator.fail(`the time ${plainNumber(at)} is below 0`);
    if (state !== undefined && !/^(t?value|prob|sreward)$/.test(name))
      evaluator.fail(`${name} is answered for a whole chain, and not for a state`);
    switch (name) {
      case 'value':
      case 'tvalue': {
        const result = this.solve('at', state === undefined ? this.absorbed() : only(), [at]);
        if (name === 'value' && state !== undefined) this.remarkOnEnding(state, at, result);
        return result;
      }
      case 'prob':
        return this.solve(absorbing.includes(1) ? 'reach' : 'steady', only());
      case 'mean':
        return this.solve('timeTo', this.absorbed());
      case 'variance':
        return this.variance();
      case 'sreward':
        return byStructure(this.rewards()[only().indexOf(1)]);
      case 'exrss':
        return this.solve('steady', this.rewards());
      case 'exrt':
      case 'cexrt':
        return this.solve(name === 'exrt' ? 'at' : 'accumulated', this.rewards(), [at]);
      case 'rvalue':
        return this.solve('totalCdf', this.untilAbsorbed(), [at]);
      case 'sysprob':
      case 'bimpt':
      case 'simpt':
        return evaluator.fail(`${name} is not answered for a Markov chain`);
      default:
        return evaluator.fail(`${name} gives a formula, so it must stand alone on its line`);
    }
  }

  private untilAbsorbed(): Float64Array {
    const absorbing = this.absorbed();
    return this.rewards().map((reward, state) => (absorbing[state] ? 0 : reward));
  }

  /** The distribution of the time, or of the reward, until absorption. Reward is time on a clock that runs at the reward's rate. */
  formula(name: 'cdf' | 'reward'): string {
    const absorbing = this.absorbed();
    const speeds =
      name === 'cdf'
        ? absorbing.map(() => 1)
        : this.untilAbsorbed().map((reward, state) => (absorbing[state] ? 1 : reward));
    const [symbol, instead] = name === 'cdf' ? ['t', 'value'] : ['r', 'rvalue'];
    if (speeds.some((speed) => speed <= 0))
      return `No formula: a state that is not absorbing earns nothing, or loses. Ask ${instead} for numbers.`;
    const states = Object.fromEntries(
      [...this.chain.states].flatMap(([state, i]) => (absorbing[i] ? [[state, 1]] : [])),
    );
    const session = chainSession(
      this.modelWith((state) => speeds[state], asFraction, {
        parameters: [{ name: symbol, value: 1 }],
        rewards: [{ name: 'absorbed', states }],
      }),
      OPTIONS,
    );
    const measure = `at(absorbed, ${symbol})`;
    const { text, note } = exactSolverOf(session, [symbol])(measure, session.solve(measure));
    return text ?? `${note} Ask ${instead} for numbers.`;
  }
}
