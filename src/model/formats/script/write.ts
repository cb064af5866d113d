import { LIMITS } from '../../base/limits';
import { listed, quoted } from '../../base/notation';
import { formatCount, plainNumber } from '../../base/numbers';
import { ModelError, ProblemList } from '../../base/problem';
import type { Measure } from '../../document/model';
import { measureLabel } from '../../document/sweepFile';
import { interpret } from '../../expression/interpret';
import { isDerived, MEASURE_SIGNATURES } from '../../expression/measureCalls';
import { parse } from '../../expression/parse';
import { walk, type Call, type Expression } from '../../expression/syntax';
import type { Analysis } from '../../measures/analysis';
import type { ChainAnalysis } from '../../measures/chainAnalysis';
import { checkMeasure } from '../../measures/measureSet';
import { indicator } from '../../measures/passage';
import type { Result } from '../../measures/result';
import { rewardVector } from '../../measures/rewards';
import { ExpressionField } from '../../scope/expressionField';
import type { Scope } from '../../scope/scope';
import type { Session } from '../../session/session';
import { membersOf } from '../../solvers/core/classes';
import { largest, valueAt } from '../../solvers/core/sparse';
import { refuseGeneralDelays } from '../../transform/refuseGeneralDelays';
import type { Written } from '../common/written';
import type { Dialect } from './dialects';

const SCRIPTED = new Set(['steady', 'at', 'accumulated', 'average', 'total', 'reach', 'timeTo']);

function isScripted({ value }: Measure): boolean {
  let all = true;
  walk(parse(value), (part) => {
    if (part.type === 'call' && MEASURE_SIGNATURES.has(part.name) && (!SCRIPTED.has(part.name) || isDerived(part)))
      all = false;
  });
  return all;
}

const STIFF =
  'The rates or probabilities of this chain lie so far apart that these textbook methods lose digits, the small values first.';

/** Subtraction leaves an absolute error of about 1e-16 times the spread of the rates, which must be small beside every probability. */
function losesDigits({ chain, longRun }: Analysis): boolean {
  const least = (values: Float64Array): number =>
    values.reduce((low, value) => (value > 0 ? Math.min(low, value) : low), Infinity);
  return largest(chain.rates.values) / least(chain.rates.values) > 1e6 || least(longRun().vector) < 1e-9;
}

/** The lines of a script. Which states are transient, and what is infinite, is written in; all numbers are left for it to compute. */
class Script {
  readonly lines: string[] = [];
  private readonly states: number[];
  private readonly discrete: boolean;
  private calls = 0;

  constructor(
    private readonly scope: Scope,
    private readonly analysis: Analysis,
    private readonly say: Dialect,
  ) {
    this.states = [...analysis.chain.initial.keys()];
    this.discrete = analysis.chain.stay !== undefined;
  }

  remark(text: string): void {
    this.lines.push('', this.say.comment(text));
  }

  private set(name: string, value: string): string {
    this.lines.push(this.say.assign(name, value));
    return name;
  }

  chain(): void {
    const { say, states, analysis } = this;
    const { rates, initial, stay } = analysis.chain;
    const rows = states.map((from) => {
      const row = states.map(() => 0);
      for (let e = rates.rowStart[from]; e < rates.rowStart[from + 1]; e++) row[rates.columns[e]] = valueAt(rates, e);
      row[from] = stay ? stay[from] : 0 - row.reduce((a, b) => a + b);
      return row.map((value) => Number(value.toPrecision(15)));
    });
    this.remark(`The states, in order: ${states.map((state) => analysis.space.label(state)).join('; ')}`);
    this.lines.push(...say.matrix(this.discrete ? 'P' : 'Q', rows));
    if (this.discrete) this.set('Q', `P - ${say.identity(states.length)}`);
    this.set('start', say.vector([...initial]));
  }

  /** Sets T to the transient states that can be reached, and tau to the mean time in each. Returns whether there are any. */
  private passing(analysis: ChainAnalysis): boolean {
    const { say } = this;
    const passed = this.states.filter((state) => analysis.reached()[state] && !analysis.isRecurrentAndReachable(state));
    if (passed.length === 0) return false;
    this.set('T', say.indices(passed));
    this.set('tau', say.solve(say.pick('start', 'T'), `-${say.part('Q', 'T', 'T')}`));
    return true;
  }

  /** The probability of entering the states C, once `passing` has been written. */
  private entering(passes: boolean): string {
    const { say } = this;
    return `sum(${say.pick('start', 'C')}${passes ? ` + ${say.times('tau', say.part('Q', 'T', 'C'))}` : ''})`;
  }

  longRun(): void {
    const { say, analysis } = this;
    const classes = analysis.classes();
    const closed = Array.from({ length: classes.count }, (_, c) => [...membersOf(classes, c)]).filter(([first]) =>
      analysis.isRecurrentAndReachable(first),
    );
    this.remark('The steady state. With a matrix E and a row e of ones, it solves steady * (Q + E) = e.');
    if (classes.irreducible) this.set('steady', say.solve(say.ones(this.states.length), 'Q + 1'));
    else {
      this.lines.push(
        say.comment('Each closed class C is solved on its own, and weighed by the probability of ending in it.'),
      );
      this.set('steady', say.zeros('start'));
      const passes = closed.length > 1 && this.passing(analysis);
      for (const members of closed) {
        this.set('C', say.indices(members));
        const own = say.solve(say.ones(members.length), `${say.part('Q', 'C', 'C')} + 1`);
        this.set(say.pick('steady', 'C'), closed.length > 1 ? `${this.entering(passes)} * (${own})` : own);
      }
    }
    this.lines.push(say.print('steady', 'steady'));
  }

  measure(measure: Measure, ours: Result | undefined): void {
    const field = new ExpressionField(this.scope.model, measure, 'value', 'expression');
    this.remark(measure.value + (ours?.accurate ? `, for which Sojourn has ${plainNumber(ours.value)}` : ''));
    this.lines.push(this.say.print(measureLabel(measure), this.text(field, parse(measure.value))));
  }

  private text(field: ExpressionField, expression: Expression): string {
    return interpret(expression, this.say.arithmetic, (reference) =>
      reference.type === 'name' ? `(${this.scope.parameter(reference.name)})` : this.call(field, reference as Call),
    );
  }

  private call(field: ExpressionField, { name, args }: Call): string {
    const time = args.length > 1 ? this.text(field, args[1]) : undefined;
    const amounts = rewardVector(this.scope, this.analysis, field, args[0]);
    const reward = name === 'reach' || name === 'timeTo' ? indicator(amounts) : amounts;
    this.set('r', this.say.vector([...reward]));
    const value = time === undefined ? this.untimed(name, reward) : this.timed(name, time);
    return this.set(`value${++this.calls}`, value);
  }

  private timed(name: string, time: string): string {
    const { say, discrete } = this;
    const evolved = (matrix: string): string => (discrete ? say.power(matrix, 't') : say.exponential(`${matrix} * t`));
    const whole = discrete ? 'P' : 'Q';
    this.set('t', time);
    if (name === 'at') return say.dot(say.times('start', evolved(whole)), 'r');
    if (name === 'reach') {
      const stopped = say.withoutRows('Q', 'r');
      this.set('A', discrete ? `${stopped} + ${say.identity(this.states.length)}` : stopped);
      return say.dot(say.times('start', evolved('A')), 'r');
    }
    this.lines.push(say.comment('One more row and column add up the reward.'));
    this.set('A', evolved(say.bordered(whole, 'r', Number(discrete))));
    const sum = say.dot('start', say.border('A'));
    return name === 'average'
      ? say.arithmetic.choose(
          't',
          () => `${sum} / t`,
          () => say.dot('start', 'r'),
        )
      : sum;
  }

  private untimed(name: string, reward: Float64Array): string {
    const { say, analysis, states } = this;
    if (name === 'steady') return say.dot('steady', 'r');
    if (name === 'total') {
      const lasting = states.some((state) => analysis.isRecurrentAndReachable(state) && reward[state] !== 0);
      if (lasting) return `${say.dot('steady', 'r')} * ${say.infinity}`;
      return this.passing(analysis) ? say.dot('tau', say.pick('r', 'T')) : '0';
    }
    const stopped = analysis.stoppedAt(reward);
    if (name === 'timeTo' && states.some((state) => stopped.isRecurrentAndReachable(state) && !reward[state]))
      return say.infinity;
    const passes = this.passing(stopped);
    if (name === 'timeTo') return passes ? 'sum(tau)' : '0';
    this.set('C', say.indices(states.filter((state) => reward[state])));
    return this.entering(passes);
  }
}

/** A script that solves the model's chain for its steady state and its measures. */
export function writeScript(session: Session, dialect: Dialect): Written {
  const { model, scope } = session;
  refuseGeneralDelays(model, 'A script');
  for (const measure of model.measures) checkMeasure(scope, measure);
  const analysis = session.analysis();
  if (analysis.size > LIMITS.scriptStates)
    throw new ModelError(
      `A script holds the whole matrix, for up to ${LIMITS.scriptStates} states, and this model has ${formatCount(analysis.size)}.`,
    );
  const script = new Script(scope, analysis, dialect);
  const values = model.parameters.map(({ name }) => `${name} = ${scope.parameter(name)}`).join(', ');
  script.lines.push(
    dialect.comment(model.title || 'A Markov chain'),
    ...(values ? [dialect.comment(`With ${values}`)] : []),
    ...dialect.head,
  );
  script.chain();
  script.longRun();
  const set = session.measureSet();
  for (const measure of model.measures.filter(isScripted))
    script.measure(measure, new ProblemList().attempt(set.add(measure)));
  const others = model.measures
    .filter((measure) => !isScripted(measure))
    .map((measure) => quoted(measureLabel(measure)));
  const notices =
    others.length > 0 ? [`The script leaves out ${listed(others)}. It computes ${listed([...SCRIPTED], 9)}.`] : [];
  for (const notice of notices) script.remark(notice);
  if (losesDigits(analysis)) {
    notices.push(STIFF);
    script.lines.push(dialect.print('Warning', dialect.text(STIFF)));
  }
  return { text: `${script.lines.join('\n')}\n`, notices };
}
