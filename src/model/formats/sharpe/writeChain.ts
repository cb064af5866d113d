/** Writes a model's Markov chain, and the queries about it. */
import { LIMITS } from '../../base/limits';
import { ModelError } from '../../base/problem';
import { nodesOfType } from '../../document/model';
import type { Call } from '../../expression/syntax';
import { rewardVector } from '../../measures/rewards';
import type { ExpressionField } from '../../scope/expressionField';
import type { Scope } from '../../scope/scope';
import type { Session } from '../../session/session';
import { flatChain, type FlatChain } from '../../transform/flatChain';
import { ScriptNames } from './names';
import { comment, grouped, unwritable, type QueryWriter, type ScriptText } from './scriptText';

const MAX_PRINTED_STATES = 100;

export class ChainWriter implements QueryWriter {
  readonly scope: Scope;
  private readonly flat: FlatChain;
  private readonly states: string[];
  /** The name that holds the reward of each state. */
  private readonly rewards: string[];
  private readonly arcs: { from: number; to: number; rate: string }[];
  private stoppedChains = 0;

  /** Throws a ModelError if the model has no chain that SHARPE takes. */
  constructor(
    private readonly script: ScriptText,
    session: Session,
  ) {
    const { model } = session;
    this.scope = session.scope;
    const flat = (this.flat = flatChain(session, 'A SHARPE script', LIMITS.exportedStates));
    if (flat.stay)
      throw new ModelError(
        "SHARPE's chains are in continuous time, and this one moves in steps. Write it as a matrix or for PRISM.",
      );
    const isDrawn = model.kind === 'ctmc';
    const names = new ScriptNames(true);
    this.states = flat.labels.map((label, i) => names.take(isDrawn ? label : `m${i}`));
    this.rewards = this.states.map((name) => script.names.take(`r_${name}`));
    const index = new Map(nodesOfType(model, 'state').map(({ id }, i) => [id, i]));
    const rateOf = (id: string, from: number): number => flat.analysis.space.firingRates([id])[from];
    this.arcs =
      isDrawn && model.arcs.length <= LIMITS.drawnArcs
        ? model.arcs.flatMap(({ id, from, to, value }) =>
            from === to
              ? []
              : {
                  from: index.get(from) as number,
                  to: index.get(to) as number,
                  rate: script.constant(value, rateOf(id, index.get(from) as number)),
                },
          )
        : this.states.flatMap((_, from) => flat.row(from).map(([to, rate]) => ({ from, to, rate: String(rate) })));
  }

  /** A state is named only by its arcs. @param stops the states whose arcs are left out. */
  private markov(name: string, stops?: Float64Array): string[] {
    const { states, flat } = this;
    const arcs = this.arcs.filter(({ from }) => !stops?.[from]);
    const named = new Set(arcs.flatMap(({ from, to }) => [from, to]));
    if (flat.initial.some((share, state) => share > 0 && !named.has(state)))
      throw new ModelError('SHARPE cannot start a chain in a state that has no arcs.');
    const rewards = this.scope.model.measures.length > 0 && !stops ? [...named] : [];
    return [
      ...states.flatMap((state, i) =>
        state === flat.labels[i] || !named.has(i) ? [] : comment(`${state} is ${flat.labels[i]}`),
      ),
      ...(rewards.length > 0 ? ['bind', ...rewards.map((state) => `${this.rewards[state]} 0`), 'end'] : []),
      `markov ${name} readprobs`,
      ...arcs.map(({ from, to, rate }) => `${states[from]} ${states[to]} ${rate}`),
      ...(rewards.length > 0 ? ['reward', ...rewards.map((state) => `${states[state]} ${this.rewards[state]}`)] : []),
      'end',
      ...states.flatMap((state, i) => (flat.initial[i] > 0 ? `${state} ${flat.initial[i]}` : [])),
      'end',
    ];
  }

  /** Adds the whole chain to the script if it is not there, and returns its name. */
  main(): string {
    return this.script.model('chain', 'ctmc', (name) => this.markov(name));
  }

  private get namedStates(): number[] {
    return [...new Set(this.arcs.flatMap(({ from, to }) => [from, to]))];
  }

  private passage({ name }: Call, condition: Float64Array, time?: string): string {
    const stopped = this.flat.analysis.stoppedAt(condition);
    const others = [...stopped.classes().members].some((state) => !condition[state]);
    if (others || (name === 'reach' && !time)) unwritable();
    const chain = this.script.model(`stopped ${this.stoppedChains++}`, 'stopped', (own) => this.markov(own, condition));
    return time ? `tvalue(${time}; ${chain})` : `mean(${chain})`;
  }

  /** SHARPE has `exrss` only for an irreducible chain. One that ends in absorbing states earns what they earn. */
  private absorbedReward(reward: Float64Array): string {
    const earning = this.namedStates.filter((state) => this.flat.row(state).length === 0 && reward[state] !== 0);
    return earning.map((state) => `${reward[state]}*prob(${this.main()}, ${this.states[state]})`).join(' + ') || '0';
  }

  query(field: ExpressionField, call: Call): string {
    const { script, flat } = this;
    const { name, args } = call;
    if (!/^(steady|at|accumulated|average|reach|timeTo)$/.test(name)) unwritable();
    const vector = rewardVector(this.scope, flat.analysis, field, args[0]);
    const time = args.length > 1 ? script.formula(args[1]) : undefined;
    if (name === 'reach' || name === 'timeTo') return this.passage(call, vector, time);
    const { irreducible, absorbing, count } = flat.analysis.classes();
    if (name === 'steady' && !irreducible && absorbing === count) return this.absorbedReward(vector);
    for (const line of ['bind', ...this.rewards.map((reward, state) => `${reward} ${vector[state]}`), 'end'])
      script.questions.push(line);
    if (name === 'steady') {
      if (!irreducible) script.remarks.add('SHARPE computes exrss only for an irreducible chain, and this one is not.');
      return `exrss(${this.main()})`;
    }
    const query = `${name === 'at' ? 'exrt' : 'cexrt'}(${time}; ${this.main()})`;
    return name === 'average' ? `${query}/${grouped(time as string)}` : query;
  }

  /** For a model without measures. */
  askForProbabilities(): void {
    const printed = this.namedStates.slice(0, MAX_PRINTED_STATES);
    this.script.questions.push('', ...printed.map((state) => `expr prob(${this.main()}, ${this.states[state]})`));
  }
}
