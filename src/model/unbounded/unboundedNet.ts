/** Answers the measures of a net that has infinitely many markings. */
import { isBlank, type Model } from '../document/model';
import { isNumber, isOfTheState, rolesOf } from '../expression/measureCalls';
import { walk, type Call, type Expression } from '../expression/syntax';
import { compileNet } from '../kinds/net/compile';
import type { Analysis } from '../measures/analysis';
import { MissingStartError, UndefinedError, type Result } from '../measures/result';
import { highestOf } from '../scope/asymptotics';
import { inOrderOfUse, namesIn } from '../scope/definitions';
import type { ExpressionField } from '../scope/expressionField';
import { ANY_STATE } from '../scope/scope';
import { driftsOf } from '../solvers/qbd/matrixGeometric';
import { farBehaviour } from './farLevels';
import { GeometricLongRun } from './geometricLongRun';
import { GrowingTruncation } from './growingTruncation';
import { levelDependence, phasesOf } from './levelDependence';
import type { NetSession } from './netSession';
import { findQuasiBirthDeath, type QuasiBirthDeath } from './quasiBirthDeath';
import {
  conditionInSymbols,
  describeStability,
  heaviest,
  stabilityByDrift,
  verdictOf,
  type Stability,
} from './stability';
import { isLongRun, TruncatedCall } from './truncatedCall';
import { Truncations, type Truncation } from './truncation';

const PHASES_LOOKED_AT = 300;
/** The state that `from` names is sought in truncations of up to this many states. */
const MAX_STATES_FOR_A_START = 50_000;

export class UnboundedNet {
  readonly model: Model;
  private built?: Truncations;
  private process?: { found?: QuasiBirthDeath };
  private verdict?: Stability;
  private solved?: GeometricLongRun;
  private readonly levels = new Map<string, number>();
  private readonly reduced = new Map<string, NetSession>();
  private readonly sessions = new WeakMap<Analysis, NetSession>();

  /** @param growing is the id of a place that has been seen to grow. */
  constructor(
    readonly session: NetSession,
    private readonly growing: string,
  ) {
    this.model = session.model;
  }

  get truncations(): Truncations {
    return (this.built ??= new Truncations(this.session, this.growing));
  }

  quasiBirthDeath(): QuasiBirthDeath | undefined {
    return (this.process ??= { found: findQuasiBirthDeath(this.session.scope, this.truncations) }).found;
  }

  stability(): Stability {
    if (this.verdict) return this.verdict;
    const process = this.quasiBirthDeath();
    if (!process) return (this.verdict = stabilityByDrift(this.session, this.truncations));
    const { place, blocks, base, width } = process;
    const { up, down } = heaviest(driftsOf(blocks, this.session.options.monitor));
    // Where a level is a band of token counts, its rates are not those of the tokens.
    const drift = width === 1 ? { up, down } : stabilityByDrift(this.session, this.truncations).drift;
    const condition = conditionInSymbols(this.model, this.truncations.net, process);
    return (this.verdict = {
      verdict: verdictOf({ up, down }),
      place,
      drift,
      condition,
      fallsAbove: new Map([[place, base]]),
    });
  }

  /** Throws an UndefinedError if the net has no steady state. */
  requireLongRun(): void {
    const stability = this.stability();
    if (stability.verdict === 'transient' || stability.verdict === 'null recurrent')
      throw new UndefinedError(describeStability(this.model, stability));
  }

  /** Nothing unless the net is a quasi-birth-death process. Throws an UndefinedError if it has no steady state. */
  geometric(): GeometricLongRun | undefined {
    this.requireLongRun();
    const { scope, options } = this.session;
    const process = this.quasiBirthDeath();
    return process && (this.solved ??= new GeometricLongRun(scope, this.truncations.net, process, options));
  }

  /** The session in which a truncation stands for the net. */
  on(truncation: Analysis): NetSession {
    if (!this.sessions.has(truncation)) this.sessions.set(truncation, this.session.withOptions({ truncation }));
    return this.sessions.get(truncation) as NetSession;
  }

  /** The ids of the places that only collect tokens, and that these expressions do not ask about. */
  counters(asked: Expression[]): string[] {
    const { scope, model } = this.session;
    const definitions = inOrderOfUse(asked.flatMap(namesIn).flatMap((name) => scope.definitions.get(name) ?? []));
    const terms = definitions.flatMap(({ terms }) => terms);
    const read = new Set([...model.arcs.map(({ from }) => from), ...terms.map(({ earner }) => earner?.id)]);
    for (const expression of [...asked, ...terms.map(({ expression }) => expression)])
      walk(expression, (part) => part.type === 'tokens' && read.add(scope.elementsIn(part)[0]));
    const { places, transitions } = compileNet(scope);
    for (const { mentions } of transitions) for (const p of mentions) read.add(places[p].id);
    const filled = new Set(model.arcs.map(({ to }) => to));
    return places.flatMap(({ id, capacity }) => (filled.has(id) && !read.has(id) && isBlank(capacity) ? id : []));
  }

  /** Such places change nothing else, so the arcs into them can go. It is the session itself if there are none. */
  withoutCounters(asked: Expression[]): NetSession {
    const { model } = this;
    const counters = this.counters(asked);
    if (counters.length === 0) return this.session;
    const [key, arcs] = [counters.join(), model.arcs.filter(({ to }) => !counters.includes(to))];
    if (!this.reduced.has(key)) this.reduced.set(key, this.session.withOptions({}).withModel({ ...model, arcs }));
    return this.reduced.get(key) as NetSession;
  }

  /** For each unbounded place, the last level at which the net changes its rule. It is worked out once for each place. */
  ruleLevels(): Map<string, number> {
    const { truncations, levels } = this;
    for (const place of truncations.places.filter((id) => !levels.has(id))) {
      const phases = phasesOf(truncations, truncations.first, place, PHASES_LOOKED_AT);
      levels.set(place, levelDependence(this.session.scope, truncations, place, phases).level);
    }
    return levels;
  }

  /** The same for the expressions of a question. */
  thresholds(subjects: Expression[]): { levels: Map<string, number>; arePolynomials: boolean } {
    const { truncations } = this;
    const { scope } = this.session;
    let arePolynomials = true;
    const levels = truncations.places.map((place): [string, number] => {
      const phases = phasesOf(truncations, truncations.first, place, PHASES_LOOKED_AT);
      const { degree, thresholds } = farBehaviour(scope, truncations.net, subjects, place, phases);
      arePolynomials &&= degree < Infinity;
      return [place, highestOf(thresholds)];
    });
    return { levels: new Map(levels), arePolynomials };
  }

  /** The first truncation for a question. Where it can, it takes in the thresholds of the net and of the question. */
  firstFor(subjects: Expression[]): Truncation {
    const { truncations, session } = this;
    let cut = truncations.first;
    for (const levels of [this.ruleLevels(), this.thresholds(subjects).levels]) {
      const { limits } = cut;
      const least = (place: string): number => Math.max(limits.get(place) ?? 0, 2 * (levels.get(place) ?? 0));
      if (truncations.canReach(least, cut)) cut = truncations.reaching(least);
    }
    while (session.hasOtherStart && !this.holdsTheStart(cut)) {
      const { limits } = cut;
      const next = (place: string): number => (limits.get(place) ?? 0) + 1;
      if (!truncations.canReach(next, cut, MAX_STATES_FOR_A_START)) break;
      cut = truncations.reaching(next);
    }
    return cut;
  }

  private holdsTheStart({ absorbing, overflow }: Truncation): boolean {
    try {
      return !overflow[this.on(absorbing).analysis().process.initial.indexOf(1)];
    } catch (error) {
      if (error instanceof MissingStartError) return false;
      throw error;
    }
  }

  /** @param numbers are the values of those arguments that are numbers. */
  answer(field: ExpressionField, given: Call, numbers: number[]): Result {
    const roles = rolesOf(given) ?? [];
    const values = [...numbers];
    const args = given.args.map((part, i): Expression =>
      isNumber(roles[i]) ? { type: 'number', value: values.shift() as number, start: part.start, end: part.end } : part,
    );
    const call = { ...given, args };
    const subjects = args.filter((_, i) => isOfTheState(roles[i]));
    // A question that looks at no part of the net, as steady(1) does, is about all of it.
    const isOfAPart = subjects.some((part) => typeof this.session.scope.compile(field, ANY_STATE, part) !== 'number');
    const reduced = isOfAPart || !isLongRun(call) ? this.withoutCounters(subjects) : this.session;
    if (reduced !== this.session) return reduced.measureSet().addPart(field, call)();
    const isGeometric = call.name === 'steady' && !this.session.hasOtherStart;
    const mean = isGeometric ? this.geometric()?.mean(field, args[0], call.complement ?? false) : undefined;
    return mean ?? new GrowingTruncation(this, new TruncatedCall(this, field, call)).solve();
  }
}
