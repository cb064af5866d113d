/** A script's chain, with its loops run out and its states named. */
import { quoted } from '../../base/notation';
import type { Evaluator, Locals } from './evaluator';
import type { Formula } from './formula';
import type { Item, Markov } from './statements';

export interface Line {
  line: number;
  /** By their numbers. */
  states: number[];
  value: Formula;
  locals: Locals;
}

/** In steps of a formula. */
const LINE_COST = 20;

export class ScriptChain {
  readonly states = new Map<string, number>();
  readonly arcs: Line[];
  readonly rewards: Line[];
  readonly initial: Line[];

  constructor(
    readonly markov: Markov,
    readonly locals: Locals,
    private readonly evaluator: Evaluator,
  ) {
    this.arcs = this.unrolled(markov.arcs, locals, true);
    evaluator.line = markov.line;
    if (this.arcs.length === 0) evaluator.fail(`the chain ${quoted(markov.name)} has no transitions`);
    this.initial = this.unrolled(markov.initial, locals, false);
    this.rewards = this.unrolled(markov.rewards, locals, false);
  }

  /** Without initial probabilities: the one state that nothing enters, or else the first. */
  get usualStart(): number {
    const entered = new Set(this.arcs.map(({ states }) => states[1]));
    const sources = [...this.states.values()].filter((state) => !entered.has(state));
    return sources.length === 1 ? sources[0] : 0;
  }

  numberOf(state: string): number {
    return (
      this.states.get(state) ??
      this.evaluator.fail(`the chain ${quoted(this.markov.name)} has no state ${quoted(state)}`)
    );
  }

  valueOf({ line, value, locals }: Omit<Line, 'states'>): number {
    this.evaluator.line = line;
    return this.evaluator.finite(value, locals);
  }

  private unrolled(items: Item[], locals: Locals, adds: boolean, lines: Line[] = []): Line[] {
    const { evaluator, states } = this;
    for (const item of items) {
      evaluator.line = item.line;
      if (item.type === 'loop') {
        for (const index of evaluator.turnsOf(item, locals))
          this.unrolled(item.body, new Map(locals).set(item.index, index), adds, lines);
        continue;
      }
      evaluator.charge(LINE_COST);
      const names = item.states.map((name) => evaluator.stateName(name, locals));
      for (const name of adds ? names : []) if (!states.has(name)) states.set(name, states.size);
      lines.push({ line: item.line, states: names.map((name) => this.numberOf(name)), value: item.value, locals });
    }
    return lines;
  }
}
