import { printRatio, TEX } from '../algebra/print';
import type { Ratio } from '../algebra/ratio';
import { formatNumber, plainNumber } from '../base/numbers';
import { texName, texNumber } from '../base/tex';
import { isDiscrete } from '../document/model';
import type { ExactChain } from '../exact/chain';
import { ExactSolver } from '../exact/solver';
import type { ExactModel, ExactSpace } from '../exact/space';
import type { Scope } from '../scope/scope';
import type { StateSpace } from '../statespace/stateSpace';
import { birthDeathOrder } from './birthDeath';

export type NumberStyle = 'decimals' | 'fractions' | 'formulas';

export interface DerivationOptions {
  style: NumberStyle;
  /** For formulas: the parameters that stay symbols. */
  symbols: string[];
  /** The n of Pⁿ. */
  power: number;
}

/** In full if it is a short decimal, as the user's own numbers are. */
export const decimal = (value: number): string =>
  texNumber(Number(value.toPrecision(9)) === value ? plainNumber(value) : formatNumber(value));

const rowsOf = (cells: string[][]): string => cells.map((row) => row.join(' & ')).join(' \\\\ ');
const array = (columns: string, body: string): string =>
  `{\\def\\arraystretch{1.3}\\begin{array}{${columns}} ${body} \\end{array}}`;

export const matrix = (cells: string[][]): string =>
  `\\left(${array('c'.repeat(cells[0].length), rowsOf(cells))}\\right)`;

/** Terms with their signs between them. */
export const added = (terms: string[]): string => terms.join(' + ').replaceAll('+ -', '- ') || '0';

/** What every step of the working writes with: the exact chain, and the names and the style of number in use. */
export class DerivationContext {
  readonly scope: Scope;
  readonly numeric: StateSpace;
  readonly solver: ExactSolver;
  readonly space: ExactSpace;
  readonly chain: ExactChain;
  readonly states: number[];
  /** The symbol for time, or for the number of steps, in closed forms. */
  readonly time: string;
  /** Markings are numbered from 1, but from 0 along a birth-death chain, as a queue's states are. */
  private readonly firstNumber: number;
  private steady?: Ratio[];
  private present?: DerivationContext;

  constructor(
    model: ExactModel,
    readonly options: DerivationOptions,
  ) {
    const { scope } = model;
    [this.scope, this.numeric] = [scope, model.space];
    const symbols = options.style === 'formulas' ? options.symbols : [];
    const [usual, other] = isDiscrete(scope.model) ? ['n', 'k'] : ['t', 'τ'];
    let time = usual;
    while (scope.definitions.has(time)) time = time === usual ? other : `${time}0`;
    this.time = time;
    this.solver = new ExactSolver(model, {
      symbols: [...symbols, time],
      rounding: options.style === 'decimals',
    });
    this.space = this.solver.space;
    this.chain = this.space.chain;
    this.states = [...this.chain.rows.keys()];
    this.firstNumber = birthDeathOrder(this.chain)?.every((state, k) => state === k) ? 0 : 1;
  }

  /** The same model at the present values of its parameters. */
  inDecimals(): DerivationContext {
    if (this.options.style === 'decimals') return this;
    return (this.present ??= new DerivationContext(this.solver.model, { ...this.options, style: 'decimals' }));
  }

  value(ratio: Ratio): string {
    return this.options.style === 'decimals' && ratio.fraction
      ? decimal(ratio.approximately())
      : printRatio(ratio, TEX);
  }

  /** With its decimal, if it is a fraction. */
  result(ratio: Ratio): string {
    const isFraction = this.options.style !== 'decimals' && (ratio.fraction?.[1] ?? 1n) !== 1n;
    return isFraction ? `${this.value(ratio)} \\approx ${decimal(ratio.approximately())}` : this.value(ratio);
  }

  /** As a factor: in brackets, if it is a sum. */
  factor(ratio: Ratio): string {
    const text = this.value(ratio);
    let outer = text;
    for (let before = ''; before !== outer;) [before, outer] = [outer, outer.replace(/\([^()]*\)|\{[^{}]*\}/g, '')];
    return / [+-] /.test(outer) ? `(${text})` : text;
  }

  /** Σ weight × item, without the terms that are 0. */
  combination(weights: Ratio[], item: (i: number) => string, times = '\\,'): string {
    const term = (weight: Ratio, i: number): string =>
      weight.isOne ? item(i) : weight.negated().isOne ? `-${item(i)}` : `${this.factor(weight)}${times}${item(i)}`;
    return added(weights.flatMap((weight, i) => (weight.isZero ? [] : term(weight, i))));
  }

  name(state: number): string {
    return this.numeric.graph ? `M_{${state + this.firstNumber}}` : texName(this.numeric.label(state));
  }

  pi(state: number): string {
    return `\\pi_{${this.numeric.graph ? state + this.firstNumber : this.name(state)}}`;
  }

  /** A matrix with the names of its states around it. */
  table(entry: (row: number, column: number) => string, rows = this.states, columns = this.states): string {
    const head = ['', ...columns.map((state) => this.name(state))];
    const body = rows.map((row) => [this.name(row), ...columns.map((column) => entry(row, column))]);
    return array(`r|${'c'.repeat(columns.length)}`, `${rowsOf([head])} \\\\ \\hline ${rowsOf(body)}`);
  }

  /** An entry of Q, or of P. */
  entry(from: number, to: number): Ratio {
    const { chain } = this;
    return chain.generator(from, to).plus(chain.whole(chain.discrete && from === to));
  }

  column(to: number): Ratio[] {
    return this.states.map((from) => this.entry(from, to));
  }

  longRun(): Ratio[] {
    const { chain, states } = this;
    return (this.steady ??= states.map((state) => chain.steady(states.map((other) => chain.whole(other === state)))));
  }

  /** The state itself, or the places that a marking marks. */
  nodesOf(state: number): string[] {
    const { graph, nodeOf } = this.numeric;
    return graph ? this.placesOf(graph.markingOf(state)) : [nodeOf?.(state) as string];
  }

  placesOf(marking: number): string[] {
    return [...(this.numeric.graph?.tokens(marking) ?? [])].flatMap(([id, tokens]) => (tokens > 0 ? id : []));
  }

  /** A state with the arcs or transitions that lead out of it or, with `inwards`, into it too. */
  around(state: number, inwards = true): string[] {
    const { jumps, outcomes } = this.space;
    const at = (other: number): number => this.numeric.graph?.markingOf(other) ?? other;
    const entering = this.states
      .flatMap((other) => (inwards ? jumps[at(other)] : []))
      .filter(({ to }) => to === at(state) || outcomes?.get(to)?.has(at(state)));
    return [...this.nodesOf(state), ...[...jumps[at(state)], ...entering].map(({ element }) => element)];
  }
}
