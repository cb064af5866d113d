import { capitalised } from '../../base/notation';
import { counted, roundStep } from '../../base/numbers';
import { ModelError, ProblemList } from '../../base/problem';
import { isBlank } from '../../document/model';
import type { Expression } from '../../expression/syntax';
import { spell } from '../../expression/tokenize';
import { UndefinedError, varianceFrom, type Result } from '../../measures/result';
import type { EquivalentNet, SpecializedQuestion, SpecializedSolver } from '../../measures/specializedSolver';
import { ExpressionField, NOT_NEGATIVE } from '../../scope/expressionField';
import { UP, type Scope } from '../../scope/scope';
import { summandsOf, type Summand } from '../../scope/summands';
import { FALSE, TRUE } from '../../solvers/bdd/bdd';
import { SolverError } from '../../solvers/core/solution';
import { casesByCopy, casesOf } from './cases';
import { chainObstacle } from './chainLimits';
import { Events, type Case } from './events';
import { failureModelOf, StandbyError, typicalTime, type ComponentModel, type FailureModel } from './failureModels';
import { terminalsOf } from './hierarchy';
import { reliabilityNet } from './net';
import { standbyModels } from './standbyModels';
import { structureOf, type Structure } from './structure';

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
  /** By id, as they fail while they are in use. */
  private readonly components = new Map<string, ComponentModel>();
  private net?: EquivalentNet;

  constructor(readonly scope: Scope) {
    const problems = new ProblemList();
    const { kind, nodes, arcs } = scope.model;
    const parts = kind === 'graph' ? arcs : nodes.filter((node) => node.type === 'component');
    const { components } = this;
    for (const part of parts) problems.attempt(() => components.set(part.id, failureModelOf(scope, part)));
    let structure: Structure | undefined;
    try {
      structure = problems.attempt(() => structureOf(scope));
    } catch (error) {
      throw error instanceof SolverError ? new ModelError(`The model cannot be solved: ${error.message}.`) : error;
    }
    problems.throwIfAny();
    this.structure = structure as Structure;
    const { bdd, variables, groups } = this.structure;
    const members = new Map([...new Set(groups.values())].flatMap((group) => [...standbyModels(group, components)]));
    this.events = new Events(
      bdd,
      variables.map(({ element: { id } }) => (members.get(id) ?? components.get(id)) as FailureModel),
    );
    this.hasOrder = this.structure.junctions.some(({ gate }) => gate.rule === 'pand');
  }

  private casesOf(field: ExpressionField, expression: Expression): Case[] | undefined {
    return casesOf(this.scope, this.structure, field, expression);
  }

  private rewardOf({ field, subject, complement }: SpecializedQuestion): Case[] | undefined {
    const { scope, structure } = this;
    const byCopy = (expression: Expression): Case[] | undefined => casesByCopy(scope, structure, field, expression);
    const copies = byCopy(subject);
    // Each copy has two cases, so the 1 of a complement is shared out among the copies.
    if (copies) return copies.map(([value, where]) => [complement ? 2 / copies.length - value : value, where]);
    const whole = this.casesOf(field, subject);
    const summands = (): Summand[] => summandsOf(scope, field, subject);
    // Summands that each look at one element of a standby group need no joint distribution.
    if (
      whole &&
      (whole.every(([, where]) => this.events.supportOf(where).dependent.length === 0) || summands().length === 1)
    )
      return whole.map(([value, where]) => [complement ? 1 - value : value, where]);
    const parts = summands().map(({ factor, expression }) =>
      (byCopy(expression) ?? this.casesOf(field, expression))?.map(([value, where]): Case => [
        (complement ? -factor : factor) * value,
        where,
      ]),
    );
    return parts.includes(undefined) ? undefined : [[Number(complement), TRUE], ...(parts as Case[][]).flat()];
  }

  /** Why a step cannot take the standby groups one by one, as a clause. Nothing if it can. */
  private standbyObstacle(step: () => unknown): string | undefined {
    try {
      return void step();
    } catch (error) {
      if (error instanceof StandbyError) return error.message;
      throw error;
    }
  }

  isCondition(field: ExpressionField, subject: Expression): boolean {
    if (casesByCopy(this.scope, this.structure, field, subject)) return false;
    return this.casesOf(field, subject)?.every(([value]) => value === 0 || value === 1) ?? false;
  }

  answer(question: SpecializedQuestion): Result | undefined {
    let result: Result | undefined;
    const obstacle = this.standbyObstacle(() => (result = this.byDiagram(question)));
    if (obstacle) this.checkChain(`${capitalised(obstacle.replace(/^it /, 'the question '))}. So the answer`);
    return result;
  }

  private byDiagram(question: SpecializedQuestion): Result | undefined {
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
    return (this.net ??= reliabilityNet(this.scope, this.structure, this.components));
  }

  checkChain(asked = 'This'): void {
    const obstacle = chainObstacle(this.structure, this.components);
    if (obstacle) throw new ModelError({ message: `${asked} needs a Markov chain, and ${obstacle}.`, simulable: true });
  }

  /** Why a standby group keeps the decision diagram from giving the probability of a function at the mission time. */
  private obstacleTo(where: number): string | undefined {
    const time = new ProblemList().attempt(() => this.missionTime()) ?? Infinity;
    return this.standbyObstacle(() => this.events.probabilities(where, time));
  }

  /** Why the system is not a function of independent variables, as a clause. Nothing if it is one. */
  dependence(): string | undefined {
    const root = this.structure.failed.get(UP) as number;
    return this.standbyObstacle(() => this.events.variablesAt(this.missionTime() ?? Infinity, root));
  }

  phrases(): string[] {
    const { variables, junctions, groups, bdd, failed } = this.structure;
    const root = failed.get(UP) as number;
    const used = new Set(bdd.below(root).map((node) => variables[bdd.variable[node]].element.id));
    const parts = variables.map(({ element }) => element).filter(({ type }) => type !== 'gate');
    const unused = parts.filter(
      ({ id }) => !used.has(id) && !groups.get(id)?.junctions.some(({ gate }) => used.has(gate.id)),
    );
    return [
      counted(parts.length, { graph: 'link', faultTree: 'event' }[this.scope.model.kind as string] ?? 'component'),
      ...(junctions.length > 0 && this.scope.model.kind === 'faultTree' ? [counted(junctions.length, 'gate')] : []),
      ...(groups.size > 0 ? [counted(new Set(groups.values()).size, 'standby group')] : []),
      ...(unused.length > 0 ? [`${unused.length} without effect`] : []),
      this.hasOrder || this.obstacleTo(root) ? 'Markov chain' : 'decision diagram',
    ];
  }

  /** The long run if all that fails is repaired. Otherwise the mission time: the model's own, or a round part of the shortest lifetime. */
  missionTime(): number | undefined {
    const { model } = this.scope;
    if (!isBlank(model.dependability.time))
      return this.scope.constant(new ExpressionField(model, model.dependability, 'time', 'mission time'), NOT_NEGATIVE);
    const lasting = [...this.components.values()].filter(({ repairable, marks }) => !repairable && marks.length > 0);
    const medians = lasting.map(typicalTime);
    return medians.length === 0 ? undefined : roundStep(Math.min(...medians) / 2, false);
  }

  shown(): ReturnType<SpecializedSolver['shown']> {
    const { parts, junctions, failed, copies } = this.structure;
    const time = this.missionTime();
    const isTree = this.scope.model.kind === 'faultTree';
    // A component with copies shows the mean over them.
    const measureOf = (name: string, count = 1): string => {
      const works = `#${spell(name)}`;
      const reward =
        count > 1 ? `${isTree ? `(${count} - ${works})` : works} / ${count}` : `${isTree ? '!' : ''}${works}`;
      return time === undefined ? `steady(${reward})` : `at(${reward}, ${time})`;
    };
    // The chain of the whole system is built for the drawing only if the top needs it too, and if it is within reach.
    const usesChain = this.obstacleTo(failed.get(UP) as number) && !chainObstacle(this.structure, this.components);
    const measures = new Map(
      [...parts, ...junctions.map(({ gate }) => gate)].flatMap(({ id, name }): [string, string][] => {
        const where = failed.get(id) ?? copies.get(id)?.at(0);
        const isShown = where !== undefined && (usesChain || !this.obstacleTo(where));
        return isShown ? [[id, measureOf(name, copies.get(id)?.length)]] : [];
      }),
    );
    const sink = this.scope.model.kind === 'graph' && terminalsOf(this.scope.model)[1];
    if (sink) measures.set(sink.id, time === undefined ? 'steady(up)' : `at(up, ${time})`);
    return { measures, time };
  }
}
