/** How likely a component is to be down, over time. */
import { ModelError } from '../../base/problem';
import { distributionOf } from '../../delays/distributions';
import { readDelay, type DelaySpec } from '../../delays/read';
import { describe } from '../../document/elements';
import { isBlank, type Arc, type Component } from '../../document/model';
import { ExpressionField, NOT_NEGATIVE, PROBABILITY, type Rule } from '../../scope/expressionField';
import type { Scope } from '../../scope/scope';
import type { ProbabilityPair } from '../../solvers/bdd/bdd';
import { SolverError } from '../../solvers/core/solution';
import { isConstant, outlasted } from '../../solvers/mrgp/delay';

export type Part = Component | Arc;

/** The decision diagram cannot answer for a standby group. The message is a clause that says why. */
export class StandbyError extends SolverError {}

/** The combinations in which some elements of a standby group can be found. */
export interface JointDistribution {
  /** For each combination, whether each element is down. */
  outcomes: boolean[][];
  at(time: number): number[];
}

export interface GroupModel {
  name: string;
  /** With repair, its chain can go on changing long after the last mark. */
  isRepaired: boolean;
  /** Throws a StandbyError if one of the elements has copies. */
  jointOf(ids: string[]): JointDistribution;
}

export interface FailureModel {
  /** That it is down, and that it is up. The time may be Infinity. */
  probabilities(time: number): ProbabilityPair;
  /** The rate at which it fails at that time. */
  density(time: number): number;
  /** Times around which its probabilities change, from well before to when they have all but stopped. */
  marks: number[];
  /** When it fails, if that is certain. */
  end?: number;
  /** It is not exponential. */
  ages?: boolean;
  repairable?: boolean;
  /** It is made of exponentials, so it has no jump or bend to fall between two times. */
  isSmooth?: boolean;
  /** Whether it can be down, and whether it can be up, at a finite time after 0. Without it, a smooth one can be both. */
  canBe?(): [down: boolean, up: boolean];
  /** If it is an element of a standby group. */
  member?: { group: GroupModel; id: string };
}

/** A component as it fails while it is in use, with the values of its fields for the chain of a standby group. */
export interface ComponentModel extends FailureModel {
  failureProbability?: number;
  failureRate?: number;
  idleRate?: number;
  repairRate?: number;
}

/** The middle one of the marks of a failure model that has some. */
export const typicalTime = ({ marks }: FailureModel): number => marks.toSorted((a, b) => a - b)[marks.length >> 1];

export const fixedFailureModel = (probability: number): FailureModel => ({
  probabilities: () => [probability, 1 - probability],
  density: () => 0,
  marks: [],
});

export function exponentialFailureModel(failure: number, repair = 0): FailureModel {
  if (failure === 0) return fixedFailureModel(0);
  const sum = failure + repair;
  const up = (time: number): number => (repair + failure * Math.exp(-sum * time)) / sum;
  return {
    probabilities: (time) => [(failure / sum) * -Math.expm1(-sum * time), up(time)],
    density: (time) => failure * up(time),
    marks: [1e-3 / sum, 1 / sum, 60 / sum],
    repairable: repair > 0,
    isSmooth: true,
  };
}

function generalFailureModel(spec: DelaySpec): FailureModel {
  const delay = distributionOf(spec);
  const { least, most } = delay;
  return {
    probabilities(time) {
      const up = time >= most ? 0 : time <= least ? 1 : delay.survival(time);
      return [up > 0.5 ? delay.cdf(time) : 1 - up, up];
    },
    ages: spec.family !== 'exponential',
    end: isConstant(delay) ? most : undefined,
    density: (time) => (time < least || time >= most ? 0 : delay.density(time)),
    marks: [
      least,
      most,
      ...[1 - 1e-9, 0.999, 0.9, 0.5, 0.1, 1e-4, 1e-12, 1e-60].map((chance) => outlasted(delay, chance)),
    ].filter((time) => time > 0 && time < Infinity),
  };
}

/** Unlike a row of a matrix, it has no more than rounding to be forgiven. */
export const CHANCE: Rule = { ...PROBABILITY, allows: (value) => value >= 0 && value <= 1 + 1e-15 };

export function failureModelOf(scope: Scope, part: Part): ComponentModel {
  const { model } = scope;
  const [probability, rate, repair, lifetime] = [
    part.failureProbability,
    part.failureRate,
    part.repairRate,
    part.lifetime,
  ].map((text) => !isBlank(text ?? ''));
  const fail = (cause: string): never => {
    throw new ModelError({ element: part.id, message: `${describe(model, part)} ${cause}.` });
  };
  if (Number(probability) + Number(rate) + Number(lifetime) !== 1)
    fail('needs just one of a failure probability, a failure rate and a lifetime');
  if (repair && !rate) fail('has a repair rate, which goes only with a failure rate');
  const hasIdleRate = part.type === 'component' && !isBlank(part.idleRate);
  if (hasIdleRate && probability) fail('has an idle rate, which goes only with a failure rate or a lifetime');
  const valueOf = (field: string, noun: string, rule = NOT_NEGATIVE): number =>
    scope.constant(new ExpressionField(model, part, field, noun), rule, 0);
  const idleRate = hasIdleRate ? valueOf('idleRate', 'idle rate') : 0;
  if (lifetime) return generalFailureModel(readDelay(scope, new ExpressionField(model, part, 'lifetime', 'lifetime')));
  if (probability) {
    const failureProbability = Math.min(1, valueOf('failureProbability', 'failure probability', CHANCE));
    return { ...fixedFailureModel(failureProbability), failureProbability };
  }
  const [failureRate, repairRate] = [valueOf('failureRate', 'failure rate'), valueOf('repairRate', 'repair rate')];
  return { ...exponentialFailureModel(failureRate, repairRate), failureRate, idleRate, repairRate };
}

/** Panels from 0 to a time, or to where nothing changes any more, that are short beside every change. */
export function edgesUpTo(failureModels: FailureModel[], time: number): number[] {
  const marks = [...new Set(failureModels.flatMap((failureModel) => failureModel.marks))];
  const last = time < Infinity ? time : marks.reduce((a, b) => Math.max(a, b), 0);
  const edges = new Set([0, last]);
  for (
    let edge = marks.reduce((a, b) => Math.min(a, b), last) / (1 + failureModels.length);
    edge < last && edge > 0;
    edge *= 2
  )
    edges.add(edge);
  for (const failureModel of failureModels)
    for (const mark of failureModel.isSmooth ? [] : failureModel.marks) if (mark < last) edges.add(mark);
  return [...edges].sort((a, b) => a - b);
}
