import { listed, quoted } from '../../base/notation';
import { counted, roundStep } from '../../base/numbers';
import { ModelError, ProblemList } from '../../base/problem';
import { isBlank } from '../../document/model';
import { asEvaluator } from '../../expression/compile';
import type { Expression } from '../../expression/syntax';
import { spell } from '../../expression/tokenize';
import { UndefinedError, varianceFrom, type Result } from '../../measures/result';
import type { EquivalentNet, SpecializedQuestion, SpecializedSolver } from '../../measures/specializedSolver';
import { ExpressionField, FINITE, NOT_NEGATIVE } from '../../scope/expressionField';
import { UP, type Scope } from '../../scope/scope';
import { summandsOf } from '../../scope/summands';
import { FALSE, TRUE } from '../../solvers/bdd/bdd';
import { SolverError } from '../../solvers/core/solution';
import { Events, type Case } from './events';
import { failureModelOf, fixedFailureModel, typicalTime } from './failureModels';
import { terminalsOf } from './hierarchy';
import { reliabilityNet } from './net';
import { structureOf, type Structure } from './structure';

/** An expression of more components than this is taken apart into summands. */
const MAX_ATOMS = 10;
const MAX_IN_A_CHAIN = 24;

function quotient(top: Result, bottom: Result, why: string): Result {
  if (!(bottom.value > 1e-290)) throw new UndefinedError(why);
  const value = top.value / bottom.value;
  return { ...top, value, error: (top.error + value * bottom.error) / bottom.value || 0 };
}

/** Block diagrams, fault trees and graphs. Where the order of failures or repair matters, the chain has to answer. */
export class BddSolver implements SpecializedSolver {
  readonly structure: Structure;
  readonly events: Events;
  readonly hasOrder: boolean;
  private net?: EquivalentNet;

  constructor(readonly scope: Scope) {
    const problems = new ProblemList();
    const { kind, nodes, arcs } = scope.model;
    const parts = kind === 'graph' ? arcs : nodes.filter((node) => node.type === 'component');
    const failureModels = new Map(parts.map((part) => [part.id, problems.attempt(() => failureModelOf(scope, part))]));
    let structure: Structure | undefined;
    try {
      structure = problems.attempt(() => structureOf(scope));
    } catch (error) {
      throw error instanceof SolverError ? new ModelError(`The model cannot be solved: ${error.message}.`) : error;
    }
    problems.throwIfAny();
    this.structure = structure as Structure;
    this.events = new Events(
      this.structure.bdd,
      this.structure.parts.map(({ id }) => failureModels.get(id) ?? fixedFailureModel(0)),
    );
    this.hasOrder = this.structure.junctions.some(({ gate }) => gate.rule === 'pand');
  }

  /** Nothing if it looks at too many components. */
  private casesOf(field: ExpressionField, expression: Expression): Case[] | undefined {
    const { bdd, failed } = this.structure;
    const atoms: string[] = [];
    const occupancy = (id: string): ((working: number[]) => number) => {
      const index = atoms.includes(id) ? atoms.indexOf(id) : atoms.push(id) - 1;
      return (working) => working[index];
    };
    const evaluate = asEvaluator(this.scope.compile<number[]>(field, { occupancy }, expression));
    if (atoms.length > MAX_ATOMS) return undefined;
    const cases = new Map<number, number>();
    const split = (working: number[], where: number): void => {
      if (where === FALSE) return;
      const down = failed.get(atoms[working.length]);
      if (down !== undefined)
        return [down, bdd.not(down)].forEach((side, works) => split([...working, works], bdd.and(where, side)));
      const value = evaluate(working);
      if (!Number.isFinite(value)) throw field.badValue(value, FINITE, ' for some of the components that can fail');
      cases.set(value, bdd.or(cases.get(value) ?? FALSE, where));
    };
    split([], TRUE);
    return [...cases];
  }

  private rewardOf({ field, subject, complement }: SpecializedQuestion): Case[] | undefined {
    const whole = this.casesOf(field, subject);
    if (whole) return whole.map(([value, where]) => [complement ? 1 - value : value, where]);
    const parts = summandsOf(this.scope, field, subject).map(({ factor, expression }) =>
      this.casesOf(field, expression)?.map(([value, where]): Case => [(complement ? -factor : factor) * value, where]),
    );
    return parts.includes(undefined) ? undefined : [[Number(complement), TRUE], ...(parts as Case[][]).flat()];
  }

  isCondition(field: ExpressionField, subject: Expression): boolean {
    return this.casesOf(field, subject)?.every(([value]) => value === 0 || value === 1) ?? false;
  }

  answer(question: SpecializedQuestion): Result | undefined {
    const { events } = this;
    const {
      name,
      numbers: [time = Infinity],
    } = question;
    if (this.hasOrder) return undefined;
    if (!/^(steady|at|accumulated|average|total)$/.test(name)) return this.passage(question, time);
    const cases = this.rewardOf(question);
    if (!cases) return undefined;
    if (name === 'steady' || name === 'at' || (name === 'average' && time === 0)) return events.mean(cases, time);
    const sum = events.accumulated(cases, time);
    return sum && name === 'average' ? { ...sum, value: sum.value / time, error: sum.error / time } : sum;
  }

  private passage({ name, field, subject, complement }: SpecializedQuestion, time: number): Result | undefined {
    const { events } = this;
    const { bdd } = events;
    const where = this.casesOf(field, subject)?.reduce(
      (so, [value, own]) => (value === 0 ? so : bdd.or(so, own)),
      FALSE,
    );
    if (where === undefined || !bdd.isMonotone(where)) return undefined;
    const chance = (holds: boolean): Result => events.probability(holds ? where : bdd.not(where), time);
    const recurs = events.failureModels.every(({ repairable }) => repairable);
    if (name === 'frequency') return events.frequency(where, time);
    if (name === 'sojourn' && recurs)
      return quotient(
        chance(true),
        events.frequency(where, time),
        'the condition never starts to hold, or too rarely to say how',
      );
    if (!events.isFinal(where)) return undefined;
    if (name === 'reach') return chance(!complement);
    if (name === 'hazard')
      return quotient(
        events.frequency(where, time),
        chance(false),
        'the condition has held by then, for certain or all but',
      );
    if (name !== 'timeTo' && name !== 'timeVariance') return undefined;
    const mean = events.accumulated([[1, bdd.not(where)]], Infinity);
    if (name === 'timeVariance') return mean && varianceFrom(mean, events.meanSquare(bdd.not(where)));
    return mean?.value === Infinity ? { ...mean, note: 'The condition may never hold.' } : mean;
  }

  equivalent(): EquivalentNet {
    return (this.net ??= reliabilityNet(this.scope, this.structure, this.events.failureModels));
  }

  checkChain(asked = 'This'): void {
    const { parts } = this.structure;
    const refuse = (fault: string): never => {
      throw new ModelError({ message: `${asked} needs a Markov chain, and ${fault}.`, simulable: true });
    };
    if (parts.length > MAX_IN_A_CHAIN) refuse(`that of ${parts.length} components is too large`);
    const clocks = new Map(
      this.events.failureModels.flatMap(({ ages, end }, v) =>
        ages ? [[end ?? parts[v].id, quoted(parts[v].name)]] : [],
      ),
    );
    if (clocks.size > 1) refuse(`the lifetimes of ${listed([...clocks.values()], 3)} are not exponential`);
  }

  phrases(): string[] {
    const { parts, junctions, bdd, failed } = this.structure;
    const used = new Set(bdd.below(failed.get(UP) as number).map((node) => bdd.variable[node])).size;
    return [
      counted(parts.length, { graph: 'link', faultTree: 'event' }[this.scope.model.kind as string] ?? 'component'),
      ...(junctions.length > 0 && this.scope.model.kind === 'faultTree' ? [counted(junctions.length, 'gate')] : []),
      ...(used < parts.length ? [`${parts.length - used} without effect`] : []),
      this.hasOrder ? 'Markov chain' : 'decision diagram',
    ];
  }

  /** The long run if all that fails is repaired. Otherwise the mission time: the model's own, or a round part of the shortest lifetime. */
  missionTime(): number | undefined {
    const { model } = this.scope;
    if (!isBlank(model.dependability.time))
      return this.scope.constant(new ExpressionField(model, model.dependability, 'time', 'mission time'), NOT_NEGATIVE);
    const lasting = this.events.failureModels.filter(({ repairable, marks }) => !repairable && marks.length > 0);
    const medians = lasting.map(typicalTime);
    return medians.length === 0 ? undefined : roundStep(Math.min(...medians) / 2, false);
  }

  shown(): ReturnType<SpecializedSolver['shown']> {
    const { parts, junctions } = this.structure;
    const time = this.missionTime();
    const measureOf = (name: string): string => {
      const reward = `${this.scope.model.kind === 'faultTree' ? '!' : ''}#${spell(name)}`;
      return time === undefined ? `steady(${reward})` : `at(${reward}, ${time})`;
    };
    const measures = new Map(
      [...parts, ...junctions.map(({ gate }) => gate)].map(({ id, name }) => [id, measureOf(name)]),
    );
    const sink = this.scope.model.kind === 'graph' && terminalsOf(this.scope.model)[1];
    if (sink) measures.set(sink.id, time === undefined ? 'steady(up)' : `at(up, ${time})`);
    return { measures, time };
  }
}
