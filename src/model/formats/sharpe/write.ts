/** A SHARPE script with a model's chain, and the measures that SHARPE can compute. */
import { nodesOfType, type Measure } from '../../document/model';
import { measureLabel } from '../../document/sweepFile';
import { interpret, type Arithmetic } from '../../expression/interpret';
import { parse } from '../../expression/parse';
import type { Call, Scope } from '../../expression/scope';
import { Site } from '../../expression/site';
import type { Expression } from '../../expression/syntax';
import { LIMITS } from '../../limits';
import { checkMeasure } from '../../measures/measureSet';
import { rewardVector } from '../../measures/rewards';
import { ModelError, ProblemList } from '../../problem';
import type { GenerateOptions } from '../../statespace/stateSpace';
import { oneLine } from '../../text/notation';
import { flatChain, type FlatChain } from '../flatChain';
import { Identifiers } from '../identifiers';
import { Remarks } from '../reading';
import type { Written } from '../written';
import { FUNCTIONS, QUERIES } from './formula';

const RESERVED = [
  'bind block default echo end expr factor format ftree func graph if loop markov readprobs sum var while',
  ...Object.keys(QUERIES),
  ...FUNCTIONS.keys(),
].join(' ');

function unwritable(): never {
  throw new ModelError('SHARPE has only arithmetic.');
}

const grouped = (text: string): string => (/^[\w.]+$/.test(text) ? text : `(${text})`);
const ARITHMETIC: Arithmetic<string> = {
  number: (text) => String(Number(text)),
  unary: (operator, operand) => (operator === '-' ? `-${grouped(operand)}` : unwritable()),
  binary: (first, operator, second) =>
    /^[-+*/^]$/.test(operator) ? `${grouped(first)}${operator}${grouped(second())}` : unwritable(),
  choose: unwritable,
  apply: unwritable,
};

const comment = (text: string): string => `* ${oneLine(text).replace(/\\+$/, '')}`;

class Script {
  readonly lines: string[] = [];
  readonly remarks = new Remarks();
  private readonly identifiers = new Identifiers(RESERVED);
  private readonly parameters = new Map<string, string>();
  private readonly states: string[];
  private readonly rewards: string[];
  private readonly arcs: { from: number; to: number; rate: string }[];
  private readonly main = this.identifiers.take('chain');

  constructor(
    private readonly scope: Scope,
    private readonly flat: FlatChain,
  ) {
    const { model } = scope;
    const isDrawn = model.kind === 'ctmc';
    for (const { element } of scope.definitions.values()) {
      if (element.type !== 'parameter') continue;
      this.parameters.set(element.name, this.identifiers.take(element.name));
      this.lines.push(
        `bind ${this.parameters.get(element.name)} ${this.constant(element.value, scope.parameter(element.name) as number)}`,
      );
    }
    if (!isDrawn)
      this.remarks.add(
        'The net is written as the chain of its tangible markings, with numbers in place of parameters.',
      );
    const names = new Identifiers(RESERVED);
    this.states = flat.labels.map((label, i) => names.take(isDrawn ? label : `m${i}`));
    this.states.forEach(
      (name, i) => name !== flat.labels[i] && this.lines.push(comment(`${name} is ${flat.labels[i]}`)),
    );
    this.rewards = this.states.map((name) => this.identifiers.take(`r_${name}`));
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
                  rate: this.constant(value, rateOf(id, index.get(from) as number)),
                },
          )
        : this.states.flatMap((_, from) => flat.row(from).map(([to, rate]) => ({ from, to, rate: String(rate) })));
    this.markov(this.main);
  }

  private text(expression: Expression, call: (call: Call) => string = unwritable): string {
    return interpret(expression, ARITHMETIC, (reference) =>
      reference.type === 'call'
        ? call(reference)
        : (reference.type === 'name' && this.parameters.get(reference.name)) || unwritable(),
    );
  }

  private constant(text: string, value: number): string {
    return new ProblemList().attempt(() => this.text(parse(text))) ?? String(value);
  }

  /** A state is named only by its arcs. @param stops the states whose arcs are left out. */
  private markov(name: string, stops?: Float64Array): void {
    const { states, flat } = this;
    const arcs = this.arcs.filter(({ from }) => !stops?.[from]);
    const named = new Set(arcs.flatMap(({ from, to }) => [from, to]));
    if (flat.initial.some((share, state) => share > 0 && !named.has(state)))
      throw new ModelError('SHARPE cannot start a chain in a state that has no arcs.');
    const lines = [
      '',
      `markov ${name} readprobs`,
      ...arcs.map(({ from, to, rate }) => `${states[from]} ${states[to]} ${rate}`),
      ...(this.scope.model.measures.length > 0 && !stops
        ? ['reward', ...[...named].map((state) => `${states[state]} ${this.rewards[state]}`)]
        : []),
      'end',
      ...states.flatMap((state, i) => (flat.initial[i] > 0 ? `${state} ${flat.initial[i]}` : [])),
      'end',
    ];
    for (const line of lines) this.lines.push(line);
  }

  private passage({ name }: Call, condition: Float64Array, time?: string): string {
    const stopped = this.flat.analysis.stoppedAt(condition);
    const others = [...stopped.classes().members].some((state) => !condition[state]);
    if (others || (name === 'reach' && !time)) unwritable();
    const chain = this.identifiers.take('stopped');
    this.markov(chain, condition);
    return time ? `tvalue(${time}; ${chain})` : `mean(${chain})`;
  }

  private call(site: Site, call: Call): string {
    const { name, args } = call;
    if (!/^(steady|at|accumulated|average|reach|timeTo)$/.test(name)) unwritable();
    const vector = rewardVector(this.scope, this.flat.analysis, site, args[0]);
    const time = args.length > 1 ? this.text(args[1]) : undefined;
    let query: string;
    if (name === 'reach' || name === 'timeTo') query = this.passage(call, vector, time);
    else {
      for (const line of ['bind', ...this.rewards.map((reward, state) => `${reward} ${vector[state]}`), 'end'])
        this.lines.push(line);
      query =
        name === 'steady'
          ? `exrss(${this.main})`
          : `${name === 'at' ? '' : 'c'}exrt(${time}; ${this.main})${name === 'average' ? `/${grouped(time as string)}` : ''}`;
    }
    const result = this.identifiers.take('part');
    this.lines.push(`bind ${result} ${query}`);
    return result;
  }

  measure(measure: Measure): void {
    const { lines, scope } = this;
    const before = lines.length;
    lines.push('', comment(measure.value));
    const site = new Site(scope.model, measure, 'value', 'expression');
    const text = new ProblemList().attempt(
      () => checkMeasure(scope, measure) && this.text(parse(measure.value), (call) => this.call(site, call)),
    );
    if (text) {
      const name = this.identifiers.take(measure.name || 'measure');
      lines.push(`bind ${name} ${text}`, `expr ${name}`);
    } else {
      lines.length = before;
      this.remarks.add('The script leaves out %, which SHARPE cannot compute.', measureLabel(measure));
    }
  }

  /** Gives the rewards values, or asks for the state probabilities, if no measure has. */
  finish(): void {
    const { lines, states, main } = this;
    if (this.scope.model.measures.length === 0)
      lines.push(
        '',
        ...[...new Set(this.arcs.flatMap(({ from, to }) => [from, to]))]
          .slice(0, 100)
          .map((state) => `expr prob(${main}, ${states[state]})`),
      );
    else if (!lines.includes('bind')) for (const reward of this.rewards) lines.push(`bind ${reward} 0`);
    lines.push('', 'end');
  }
}

export function writeSharpe(scope: Scope, options: GenerateOptions): Written {
  const { model } = scope;
  const flat = flatChain(scope, options, 'A SHARPE script', LIMITS.exportedStates);
  if (flat.stay)
    throw new ModelError(
      "SHARPE's chains are in continuous time, and this one moves in steps. Write it as a matrix or for PRISM.",
    );
  const script = new Script(scope, flat);
  for (const measure of model.measures) script.measure(measure);
  script.finish();
  return {
    text: `${[comment(model.title || 'A Markov chain'), 'format 8', ...script.lines].join('\n')}\n`,
    notices: script.remarks.all,
  };
}
