/** The probabilities and mean times of a function of components that are independent, but for those of one standby group. */
import { quoted } from '../../base/notation';
import { byStructure, gainsMinusLosses, UndefinedError, unlessTooSmall, type Result } from '../../measures/result';
import { TRUE, type Bdd, type ProbabilityPair } from '../../solvers/bdd/bdd';
import { integral } from '../../solvers/core/integral';
import { ERROR_OF_MEANS } from '../../solvers/transient/meansOnDemand';
import { edgesUpTo, StandbyError, type FailureModel, type GroupModel, type JointDistribution } from './failureModels';

export const METHOD = 'decision diagram';
const TOLERANCE = 1e-8;
/** The diagram is evaluated once for each combination of the variables that depend on each other. */
const MAX_COMBINATIONS = 1024;

/** A value of a reward, with the function that is true where the reward has it. */
export type Case = [value: number, where: number];

const dependenceIn = ({ name }: GroupModel): StandbyError =>
  new StandbyError(`it uses several elements of the standby group ${quoted(name)}, which depend on each other`);

/** The variables that a function depends on. */
interface Support {
  variables: number[];
  /** Those of a standby group that has several among them. */
  dependent: { group: GroupModel; variables: number[]; ids: string[]; joint?: JointDistribution }[];
  independent: number[];
}

export class Events {
  private latest?: { time: number; probabilities: ProbabilityPair[] };
  /** Of any probability: a few roundings for each variable, and what the lifetimes' own formulas leave. */
  private readonly rounding: number;
  private readonly method: string;
  private readonly supports = new Map<number, Support>();

  constructor(
    readonly bdd: Bdd,
    readonly failureModels: FailureModel[],
  ) {
    const hasChains = failureModels.some(({ member }) => member);
    this.method = hasChains ? `${METHOD}, standby chain` : METHOD;
    this.rounding =
      1e-15 * (1 + failureModels.length) +
      (hasChains ? ERROR_OF_MEANS : 0) +
      (failureModels.every(({ isSmooth, marks }) => isSmooth || marks.length === 0) ? 0 : 1e-10);
  }

  supportOf(where: number): Support {
    const known = this.supports.get(where);
    if (known) return known;
    const variables = [...new Set(this.bdd.below(where).map((node) => this.bdd.variable[node]))];
    const groups = new Map<GroupModel, Support['dependent'][number]>();
    for (const v of variables) {
      const { member } = this.failureModels[v];
      if (!member) continue;
      const own = groups.get(member.group) ?? { group: member.group, variables: [], ids: [] };
      groups.set(member.group, { ...own, variables: [...own.variables, v], ids: [...own.ids, member.id] });
    }
    const dependent = [...groups.values()].filter(({ ids }) => ids.length > 1);
    const independent = variables.filter((v) => !dependent.some((each) => each.variables.includes(v)));
    const support = { variables, dependent, independent };
    this.supports.set(where, support);
    return support;
  }

  /** Only the chosen variables are sure to be there. */
  private marginalsAt(time: number, chosen: Iterable<number>): ProbabilityPair[] {
    const { failureModels } = this;
    if (this.latest?.time !== time) this.latest = { time, probabilities: new Array(failureModels.length) };
    const { probabilities } = this.latest;
    for (const v of chosen) probabilities[v] ??= failureModels[v].probabilities(time);
    return probabilities;
  }

  /** Those of all variables, or at least those of a function. Throws a StandbyError unless the latter are independent. */
  variablesAt(time: number, where?: number): ProbabilityPair[] {
    if (where === undefined) return this.marginalsAt(time, this.failureModels.keys());
    const { variables, dependent } = this.supportOf(where);
    if (dependent.length > 0) throw dependenceIn(dependent[0].group);
    return this.marginalsAt(time, variables);
  }

  /** The law of total probability: each combination of the dependent variables, in which they are certain, with its probability. */
  private conditioned(where: number, time: number): [ProbabilityPair[], number][] {
    const { dependent, independent } = this.supportOf(where);
    let combinations: [ProbabilityPair[], number][] = [[this.marginalsAt(time, independent), 1]];
    for (const each of dependent) {
      const { outcomes, at } = (each.joint ??= each.group.jointOf(each.ids));
      if (combinations.length * outcomes.length > MAX_COMBINATIONS) throw dependenceIn(each.group);
      const weights = at(time);
      combinations = combinations.flatMap(([given, weight]) =>
        outcomes.map((outcome, o): [ProbabilityPair[], number] => {
          const variables = given.slice();
          each.variables.forEach((v, i) => (variables[v] = outcome[i] ? [1, 0] : [0, 1]));
          return [variables, weight * weights[o]];
        }),
      );
    }
    return combinations;
  }

  probabilities(where: number, time: number): ProbabilityPair {
    const sums: ProbabilityPair = [0, 0];
    for (const [variables, weight] of this.conditioned(where, time))
      this.bdd.probabilities(where, variables).forEach((probability, side) => (sums[side] += weight * probability));
    return sums;
  }

  /** Whether its probability is above 0, however little. */
  private isPossible(where: number, time: number): boolean {
    const isUnderWay = time > 0 && time < Infinity;
    const independent = new Set(this.supportOf(where).independent);
    return this.conditioned(where, time).some(([variables, weight]) => {
      const possible = new Set([TRUE]);
      for (const node of this.bdd.below(where)) {
        const v = this.bdd.variable[node];
        const { isSmooth = false, canBe } = this.failureModels[v];
        const can = isUnderWay && independent.has(v) ? (canBe?.() ?? [isSmooth, isSmooth]) : [];
        const [isDown, isUp] = variables[v].map((probability, side) => probability > 0 || can[side]);
        if ((isDown && possible.has(this.bdd.high[node])) || (isUp && possible.has(this.bdd.low[node])))
          possible.add(node);
      }
      return (weight > 0 || isUnderWay) && possible.has(where);
    });
  }

  probability(where: number, time: number): Result {
    return unlessTooSmall(this.result(this.probabilities(where, time)[0]), () => this.isPossible(where, time));
  }

  result(value: number): Result {
    return { value, error: this.rounding * value, method: this.method, accurate: true };
  }

  /** The gains less the losses of a reward. @param of gives the weight of a sum of probabilities. */
  private net(
    cases: Case[],
    of: (mean: (time: number) => number) => { value: number; error: number },
    method: string,
  ): Result {
    const parts = [1, -1].map((sign) => {
      const own = cases.filter(([value]) => sign * value > 0);
      const { value, error } =
        own.length === 0
          ? { value: 0, error: 0 }
          : of((time) =>
              own.reduce((sum, [amount, where]) => sum + sign * amount * this.probabilities(where, time)[0], 0),
            );
      return { value, error: error + this.rounding * value, method };
    });
    return gainsMinusLosses(parts, TOLERANCE);
  }

  mean(cases: Case[], time: number): Result {
    const result = this.net(cases, (mean) => ({ value: mean(time), error: 0 }), this.method);
    const earning = cases.filter(([value]) => value !== 0);
    const hasOneSign = new Set(earning.map(([value]) => Math.sign(value))).size === 1;
    return unlessTooSmall(result, () => hasOneSign && earning.some(([, where]) => this.isPossible(where, time)));
  }

  /** Nothing if it both gains and loses for ever, or if it is not known when it ends: then the chain has to answer. */
  accumulated(cases: Case[], time: number): Result | undefined {
    if (time === Infinity) {
      const lasting = cases.filter(([value, where]) => value !== 0 && this.isPossible(where, time));
      if (new Set(lasting.map(([value]) => Math.sign(value))).size > 1) return undefined;
      if (lasting.length > 0) return byStructure(lasting[0][0] * Infinity, 'It may go on for ever.');
      if (
        cases.some(([, where]) =>
          this.supportOf(where).variables.some((v) => this.failureModels[v].member?.group.isRepaired),
        )
      )
        return undefined;
    }
    return this.net(cases, (mean) => integral(mean, edgesUpTo(this.failureModels, time)), `${this.method}, quadrature`);
  }

  /** E[T²] = ∫ 2t P(T > t) dt, for the time T at which a function stops being true for good. */
  meanSquare(lasts: number): Result {
    const edges = edgesUpTo(this.failureModels, Infinity);
    return this.net([[1, lasts]], (mean) => integral((t) => 2 * t * mean(t), edges), `${this.method}, quadrature`);
  }

  /** Whether it stays true once it is, so that having held by a time is holding at that time. */
  isFinal(where: number): boolean {
    const { bdd, failureModels } = this;
    return bdd.isMonotone(where) && bdd.below(where).every((node) => !failureModels[bdd.variable[node]].repairable);
  }

  /** How often a monotone function turns true, at a time. */
  frequency(where: number, time: number): Result {
    const birnbaumImportance = this.bdd.birnbaumImportance(where, this.variablesAt(time, where));
    const used = this.supportOf(where).variables;
    if (used.some((v) => birnbaumImportance[v] === 0 && this.failureModels[v].density(time) === Infinity))
      throw new UndefinedError('a lifetime has no finite density at that instant. Ask for a time just after it');
    if (used.some((v) => birnbaumImportance[v] > 0 && this.failureModels[v].end === time))
      throw new UndefinedError('a fixed lifetime ends at that instant');
    const result = this.result(
      birnbaumImportance.reduce((sum, slope, v) => sum + (slope && slope * this.failureModels[v].density(time)), 0),
    );
    return { ...result, error: 100 * result.error };
  }
}
