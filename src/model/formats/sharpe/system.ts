/** Answers a script's questions about one block diagram, fault tree or graph. */
import { quoted } from '../../base/notation';
import { formatCount, plainNumber } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import { Events, METHOD } from '../../kinds/reliability/events';
import { edgesUpTo, failureModelOf, type FailureModel } from '../../kinds/reliability/failureModels';
import { structureOf, type Structure } from '../../kinds/reliability/structure';
import { gainsMinusLosses, type Result } from '../../measures/result';
import { Scope, UP } from '../../scope/scope';
import type { ProbabilityPair } from '../../solvers/bdd/bdd';
import { MinimalSets } from '../../solvers/bdd/minimalSets';
import { integral } from '../../solvers/core/integral';
import type { Evaluator, Locals } from './evaluator';
import type { QueryName } from './formula';
import type { Part, System } from './statements';
import { terminalsOf, unfolded } from './unfold';

const MAX_CUT_SETS = 1000;
const TOLERANCE = 1e-8;

/** Its decision diagram is built once, and only the components' values are read anew at each question. */
export class SolvedSystem {
  private readonly scope: Scope;
  private readonly structure: Structure;
  /** By variable. The copies of a component have the same one. */
  private readonly members: Part[];
  /** The function that is true when the system has failed. */
  private readonly top: number;
  /** The latest of each lifetime, with its arguments, since it is costly to set up. */
  private readonly lifetimes = new Map<Part, { key: string; failureModel: FailureModel }>();

  constructor(
    private readonly system: System,
    private readonly evaluator: Evaluator,
    locals: Locals,
    private readonly remark: (text: string) => void,
  ) {
    const { model, origins } = unfolded(system, evaluator, locals, () => ({}));
    evaluator.line = system.line;
    this.scope = new Scope(model);
    this.structure = this.withLine(() => structureOf(this.scope));
    this.members = this.structure.parts.map(({ name }) => origins.get(name) as Part);
    this.top = this.structure.failed.get(UP) as number;
    const { source = '', sink = '', isGuess } = system.kind === 'graph' ? terminalsOf(system.members as Part[]) : {};
    if (isGuess) remark(`The graph ${quoted(system.name)} is taken to run from ${quoted(source)} to ${quoted(sink)}.`);
    if (this.members.some(({ law }) => law.name === 'weibull'))
      remark('The law weibull(b, c) is read as F(t) = 1 - exp(-t^c / b).');
  }

  /** Adds the current line to a fault of the model. */
  private withLine<T>(compute: () => T): T {
    try {
      return compute();
    } catch (error) {
      throw error instanceof ModelError ? this.evaluator.fail(error.message.replace(/\.$/, '')) : error;
    }
  }

  private failureModel(variable: number, locals: Locals): FailureModel {
    const { evaluator, lifetimes } = this;
    const member = this.members[variable];
    const { law } = member;
    evaluator.line = member.line;
    const values = member.args.map((argument) => evaluator.finite(argument, locals));
    if (!law.allows(...values)) evaluator.fail(`${law.name}(${values.map(plainNumber).join(', ')}) is out of range`);
    if (law.failureModel) return law.failureModel(...values);
    const [key, known] = [values.join(), lifetimes.get(member)];
    if (known?.key === key) return known.failureModel;
    const part = { ...this.structure.parts[variable], ...law.fields(...values.map(String)) };
    const failureModel = this.withLine(() => failureModelOf(this.scope, part));
    lifetimes.set(member, { key, failureModel });
    return failureModel;
  }

  private events(locals: Locals): Events {
    const { line } = this.evaluator;
    const made = new Map<Part, FailureModel>();
    const failureModels = this.members.map((member, variable) => {
      if (!made.has(member)) made.set(member, this.failureModel(variable, locals));
      return made.get(member) as FailureModel;
    });
    this.evaluator.line = line;
    return new Events(this.structure.bdd, failureModels);
  }

  /** Birnbaum's importance: how much more likely the system is to be down if the event has occurred than if it has not. */
  private importance(query: QueryName, variables: ProbabilityPair[], event?: string): number {
    const { evaluator, members, system } = this;
    if (event === undefined) return evaluator.fail(`${query} needs an event after the name of the model`);
    const birnbaumImportance = this.structure.bdd
      .birnbaumImportance(this.top, variables)
      .filter((_, v) => members[v].name === event);
    if (birnbaumImportance.length === 0) evaluator.fail(`${quoted(system.name)} has no event ${quoted(event)}`);
    if (birnbaumImportance.some((slope) => Math.abs(slope - birnbaumImportance[0]) > 1e-12 * Math.abs(slope)))
      evaluator.fail(`${quoted(event)} stands for several components, which differ in importance`);
    return birnbaumImportance[0];
  }

  private meanLife(query: QueryName, events: Events): Result {
    const { evaluator, top } = this;
    const name = quoted(this.system.name);
    const repaired = this.members.find(({ law }) => law.isRepaired);
    if (repaired)
      evaluator.fail(
        `${query} needs a time to failure, but ${quoted(repaired.name)} has the law ${repaired.law.name}, which includes repair`,
      );
    if (!events.isFinal(top)) evaluator.fail('a tree with "not" has no mean time to failure');
    if (events.probabilities(top, 0)[0] > 0)
      this.remark(
        `${name} may be down from the start. Its ${query} counts that as a life of 0, which SHARPE leaves out.`,
      );
    return events.accumulated([[1, events.bdd.not(top)]], Infinity) as Result;
  }

  /** Var T = ∫₀ᵐ 2(m - t) F(t) dt + ∫ₘ^∞ 2(t - m) R(t) dt, where m is the mean. Unlike E[T²] - m², it subtracts no large numbers. */
  private variance(events: Events, mean: Result): Result {
    const { value: m } = mean;
    if (m === Infinity) return mean;
    const { value, error } = integral(
      (time) => 2 * Math.abs(time - m) * events.probabilities(this.top, time)[Number(time > m)],
      [...new Set([...edgesUpTo(events.failureModels, Infinity), m])].sort((a, b) => a - b),
    );
    const own = error + mean.error ** 2 + events.result(value).error;
    return gainsMinusLosses([{ value, error: own, method: `${METHOD}, quadrature` }], TOLERANCE);
  }

  answer(query: QueryName, locals: Locals, time: number, event?: string): Result {
    const { evaluator, members, system } = this;
    const events = this.events(locals);
    if (time < 0) evaluator.fail(`the time ${plainNumber(time)} is below 0`);
    if (query === 'bimpt') return events.result(this.importance(query, events.variablesAt(time), event));
    // Structural importance is Birnbaum's when all states of the components are equally likely.
    if (query === 'simpt')
      return events.result(
        this.importance(
          query,
          members.map((): ProbabilityPair => [0.5, 0.5]),
          event,
        ),
      );
    if (event !== undefined) evaluator.fail(`${query} is answered for the whole of ${quoted(system.name)}`);
    if (query === 'sysprob' && members.some(({ law }) => !law.isConstant))
      evaluator.fail(
        `sysprob needs every component of ${quoted(system.name)} to have a prob or an ss_unavail. Ask tvalue for a time`,
      );
    if (query === 'sysprob' || query === 'value' || query === 'tvalue') return events.mean([[1, this.top]], time);
    if (query === 'mean') return this.meanLife(query, events);
    if (query === 'variance') return this.variance(events, this.meanLife(query, events));
    return evaluator.fail(`${query} is answered only for a Markov chain`);
  }

  /** The minimal cut sets, the smallest first. */
  cutSets(): string {
    const { bdd, parts } = this.structure;
    const family = new MinimalSets(bdd, this.top);
    const count = family.count();
    if (!bdd.isMonotone(this.top))
      this.remark(
        `${quoted(this.system.name)} has "not", so a cut set brings it down only if all other components work.`,
      );
    const sets = family.smallest(MAX_CUT_SETS).map((set) => `{${set.map((v) => parts[v].name).join(', ')}}`);
    const rest =
      count > sets.length ? ` These are the ${formatCount(sets.length)} smallest of ${formatCount(count)}.` : '';
    return count === 0 ? 'There is no cut set.' : `${sets.join(', ')}${rest && `.${rest}`}`;
  }
}
