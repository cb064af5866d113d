/**
 * Fractions and formulas for open networks, whose chain is infinite. The traffic equations are solved exactly, and each
 * station is then an M/M/m, M/M/∞ or M/G/1 queue. A polynomial f is summed over the tail by Newton's forward
 * differences: Σ f(T + k) rᵏ = Σ Δʲf(T) rʲ / (1 − r)ʲ⁺¹.
 */
import { ClosedForm } from '../../algebra/closedForm';
import { entriesOf, solveFromLeft } from '../../algebra/linear';
import { Ratio } from '../../algebra/ratio';
import { AlgebraError } from '../../algebra/ring';
import { quoted, shortened } from '../../base/notation';
import { ratioOf, type ExactScope } from '../../exact/scope';
import { addTo, type OwnExactAnswer } from '../../exact/space';
import { parse } from '../../expression/parse';
import { walk, type Call, type Expression, type Operator } from '../../expression/syntax';
import { eventualPolynomial } from '../../scope/asymptotics';
import { momentsOf } from './moments';
import { closedChainsOf, isOpen, pairsOf, servicesAt, type Place } from './network';
import type { Rate } from './stationFields';
import type { SolvedNetwork } from './steadyMeans';
import { hasKnownFlow } from './traffic';

const MAX_TERMS = 1000;

function refuse(cause: string): never {
  throw new AlgebraError(cause);
}

const minus = (a: ClosedForm, b: ClosedForm): ClosedForm => a.plus(b.negated());

/** f(0), Δf(0), Δ²f(0), … from f(0), f(1), f(2), … */
const differences = (values: ClosedForm[]): ClosedForm[] =>
  values.length === 0 ? [] : [values[0], ...differences(values.slice(1).map((value, k) => minus(value, values[k])))];

/** A function of the number of jobs, which is a polynomial from some number on. */
interface OfJobs {
  at(jobs: number): ClosedForm;
  from: number;
  degree: number;
}

class ExactLongRun {
  private flows?: Map<string, Ratio>;

  constructor(
    private readonly solved: SolvedNetwork,
    private readonly exact: ExactScope,
  ) {}

  /** The mean of a reward. Sums are taken term by term, and products of independent stations factor by factor. */
  mean(expression: Expression): ClosedForm {
    const { exact } = this;
    const { scope, places, longRun } = this.solved;
    const stations = this.stationsIn(expression);
    if (stations.length === 0) return exact.value(expression, {});
    if (expression.type === 'tokens' || expression.type === 'rate')
      return this.sum(
        pairsOf(places, scope.elementsIn(expression)).map(([i, c]) =>
          expression.type === 'rate' ? ClosedForm.of(this.flow(i, c)) : this.meanNumber(i, c),
        ),
      );
    if (expression.type === 'unary' && expression.operator === '-') return this.mean(expression.operand).negated();
    if (expression.type === 'name') return this.sum(this.termsOf(expression.name).map((term) => this.mean(term)));
    if (expression.type === 'operation') {
      const { first, rest } = expression;
      const each = [first, ...rest.map(({ operand }) => operand)].flatMap((part) => this.stationsIn(part));
      const areApart = each.length === stations.length && longRun.areIndependent(stations);
      const splits = ({ operator, operand }: (typeof rest)[number]): boolean =>
        /^[-+]$/.test(operator) ||
        (areApart && (operator === '*' || (operator === '/' && this.stationsIn(operand).length === 0)));
      if (rest.every(splits))
        return rest.reduce(
          (so, { operator, operand }) => exact.arithmetic.binary(so, operator, () => this.mean(operand)),
          this.mean(first),
        );
      if (areApart && rest[0].operator === '&&') {
        const holds = (part: Expression): ClosedForm => this.mean(joined(part, '!=', parse('0')));
        return rest.reduce((so, { operand }) => so.times(holds(operand)), holds(first));
      }
    }
    if (stations.length > 1) refuse('it is no sum or product of functions of single stations');
    const shape =
      eventualPolynomial(scope, expression) ??
      refuse('it is no polynomial in the number of jobs, however many there are');
    const occupancy =
      (jobs: number) =>
      (id: string): number => {
        const { station, classes } = places.get(id) as Place;
        return this.solved.network.visitors[station].every((c) => classes.includes(c))
          ? jobs
          : refuse('of one class, only the mean number is known exactly');
      };
    return this.expectation(stations[0], {
      ...shape,
      at: (jobs) => exact.value(expression, { occupancy: occupancy(jobs) }),
    });
  }

  /** P{T ≤ t} for the wait or the response time at an M/M/m station that serves in order. */
  visit({ name, args: [subject] }: Call, time: ClosedForm): ClosedForm {
    const [i] = this.stationsIn(subject);
    const { station, servers } = this.solved.network.queues[i];
    const rates = servicesAt(this.solved.network, i);
    if (
      station.discipline ||
      servers === Infinity ||
      rates.some(({ general, text }) => general || text !== rates[0].text)
    )
      refuse(`${quoted(station.name)} is no M/M/m queue that serves in order`);
    const [one, services] = [this.whole(1), time.times(ClosedForm.of(this.rate(rates[0])))];
    const decay = (speed: ClosedForm): ClosedForm =>
      this.exact.arithmetic.apply('exp', [speed.times(services).negated()]);
    const waits = this.expectation(i, { at: (jobs) => this.whole(Number(jobs >= servers)), from: servers, degree: 0 });
    const spare = minus(this.whole(servers), ClosedForm.of(this.load(i)));
    if (name === 'waitCdf') return minus(one, waits.times(decay(spare)));
    const gap = minus(spare, one);
    const later = gap.top.length === 0 ? services.times(decay(one)) : minus(decay(one), decay(spare)).over(gap);
    return minus(minus(one, decay(one)), waits.times(later));
  }

  private whole(value: number): ClosedForm {
    return this.exact.arithmetic.whole(value);
  }

  private sum(parts: ClosedForm[]): ClosedForm {
    return parts.reduce((so, part) => so.plus(part), this.whole(0));
  }

  private value(text: string): Ratio {
    return ratioOf(this.exact.value(parse(text), {}));
  }

  private rate({ text, general }: Rate): Ratio {
    return general && !momentsOf(general) ? refuse(`the mean of ${general.text} is not rational`) : this.value(text);
  }

  private termsOf(reward: string): Expression[] {
    return (this.solved.scope.definitions.get(reward)?.terms ?? []).map(({ expression, earner }) =>
      earner
        ? joined(expression, '*', { type: 'tokens', place: { name: earner.name, start: 0, end: 0 }, start: 0, end: 0 })
        : expression,
    );
  }

  private stationsIn(expression: Expression): number[] {
    const { scope, places } = this.solved;
    const [stations, names] = [new Set<number>(), new Set<string>()];
    const look = (part: Expression): void => {
      if (part.type === 'tokens' || part.type === 'rate')
        for (const [i] of pairsOf(places, scope.elementsIn(part))) stations.add(i);
      if (part.type !== 'name' || names.has(part.name)) return;
      names.add(part.name);
      for (const term of this.termsOf(part.name)) walk(term, look);
    };
    walk(expression, look);
    return [...stations];
  }

  private solveTraffic(): Map<string, Ratio> {
    const { network } = this.solved;
    const { ring } = this.exact;
    const { queues, visitors } = network;
    const special = queues.flatMap(({ zeros }) => zeros).find((text) => !this.value(text).isZero);
    if (special) refuse(`${shortened(special, 40)} is taken as 0, which it is not in general`);
    const pairs = visitors.flatMap((own, i) =>
      own.flatMap((c) => (isOpen(network, c) && hasKnownFlow(network, i) ? [[i, c]] : [])),
    );
    const indices = new Map(pairs.map((pair, k) => [pair.join(), k]));
    const rows = pairs.map(([i, c], k) => {
      const row = new Map([[k, Ratio.whole(ring, 1)]]);
      for (const { to, becomes, text } of queues[i].routes[c]) {
        const column = indices.get([to, becomes].join());
        if (column !== undefined) addTo(row, column, this.value(text).negated());
      }
      return row;
    });
    const flows = entriesOf(
      solveFromLeft(
        ring,
        rows,
        pairs.map(([i, c]) => this.rate(queues[i].arrivals[c])),
      ),
    );
    return new Map(pairs.map((pair, k) => [pair.join(), flows[k]]));
  }

  private flow(i: number, c: number): Ratio {
    const { network, longRun } = this.solved;
    const { station, servers } = network.queues[i];
    const formula = longRun.lone[i]?.formula;
    if (formula && formula !== 'M/G/1') refuse(`${quoted(station.name)} is solved in floats only`);
    if (!formula && longRun.objection)
      refuse(`the chain is infinite, and the product form does not hold, since ${longRun.objection}`);
    if (closedChainsOf(network).length > 0) refuse('the network has both open and closed classes');
    if (servicesAt(network, i).some(({ withJobs }) => withJobs))
      refuse(`the rate of ${quoted(station.name)} depends on the number of jobs`);
    if (servers < Infinity && !this.value(station.servers || '1').fraction)
      refuse(`the number of servers of ${quoted(station.name)} cannot be a symbol`);
    return (this.flows ??= this.solveTraffic()).get([i, c].join()) ?? Ratio.whole(this.exact.ring, 0);
  }

  /** The mean number of servers that some classes keep busy. */
  private load(i: number, classes = this.solved.network.visitors[i]): Ratio {
    const { rates } = this.solved.network.queues[i];
    return Ratio.sum(
      this.exact.ring,
      classes.map((c) => this.flow(i, c).over(this.rate(rates[c]))),
    );
  }

  private meanNumber(i: number, c: number): ClosedForm {
    const { network, longRun } = this.solved;
    const [flow, { ring }] = [this.flow(i, c), this.exact];
    if (flow.isZero) return this.whole(0);
    const [own, load] = [this.load(i, [c]), this.load(i)];
    if (!longRun.lone[i])
      return this.expectation(i, { at: (jobs) => this.whole(jobs), from: 0, degree: 1 }).times(
        ClosedForm.of(own.over(load)),
      );
    const squares = network.visitors[i].map((each) => {
      const { general, text } = network.queues[i].rates[each];
      return this.flow(i, each).times(this.value(general ? (momentsOf(general)?.square as string) : `2/(${text})^2`));
    });
    const wait = Ratio.sum(ring, squares).over(Ratio.whole(ring, 1).minus(load).times(Ratio.whole(ring, 2)));
    return ClosedForm.of(own.plus(flow.times(wait)));
  }

  private expectation(i: number, { at, from, degree }: OfJobs): ClosedForm {
    const { network, longRun } = this.solved;
    const { servers, station } = network.queues[i];
    const start = Math.max(from, servers < Infinity ? servers : 0);
    if (start > MAX_TERMS) this.exact.ring.tooLarge();
    const [one, load] = [this.whole(1), ClosedForm.of(this.load(i))];
    const steps = differences(Array.from({ length: degree + 1 }, (_, k) => at(start + k)));
    const weights = [one];
    for (let jobs = 1; jobs <= Math.max(start, degree); jobs++)
      weights.push(weights[jobs - 1].times(load).over(this.whole(Math.min(jobs, servers))));
    const head = (of: (jobs: number) => ClosedForm): ClosedForm =>
      this.sum(weights.slice(0, start).map((weight, jobs) => weight.times(of(jobs))));
    // The polynomial is continued down to 0 jobs, and the function differs from it only below the start.
    const polynomial = (jobs: number): ClosedForm =>
      steps.reduceRight(
        (so, step, j) => step.plus(so.times(this.whole(jobs - start - j)).over(this.whole(j + 1))),
        this.whole(0),
      );
    const gap = (jobs: number): ClosedForm => minus(at(jobs), polynomial(jobs));
    if (longRun.lone[i]) {
      if (degree > 1 || weights.slice(1, start).some((_, k) => gap(k + 1).top.length > 0))
        refuse(
          `of the M/G/1 queue ${quoted(station.name)}, only the mean numbers and the utilisation are known exactly`,
        );
      const mean = this.sum(network.visitors[i].map((c) => this.meanNumber(i, c)));
      return this.sum([polynomial(0), mean.times(steps[1] ?? this.whole(0)), gap(0).times(minus(one, load))]);
    }
    if (servers === Infinity) {
      const fromZero = differences(steps.map((_, jobs) => polynomial(jobs)));
      const empty = this.exact.arithmetic.apply('exp', [load.negated()]);
      return this.sum([...fromZero.map((step, j) => step.times(weights[j])), empty.times(head(gap))]);
    }
    const ratio = load.over(this.whole(servers));
    const [idle, odds] = [minus(one, ratio), ratio.over(minus(one, ratio))];
    const tail = steps.reduceRight((so, step) => step.plus(so.times(odds)));
    const scale = weights[start].over(idle);
    return head(at)
      .plus(scale.times(tail))
      .over(head(() => one).plus(scale));
  }
}

const joined = (first: Expression, operator: Operator, operand: Expression): Expression => ({
  type: 'operation',
  first,
  rest: [{ operator, operand }],
  start: first.start,
  end: first.end,
});

/** Answers the calls on a network that has no finite chain. */
export function exactLongRun(solved: SolvedNetwork): OwnExactAnswer {
  const known = new WeakMap<ExactScope, ExactLongRun>();
  return (call, exact, solve) => {
    const longRun = known.get(exact) ?? new ExactLongRun(solved, exact);
    known.set(exact, longRun);
    if (call.name === 'steady') return longRun.mean(call.args[0]);
    if (call.name === 'waitCdf' || call.name === 'responseCdf') return longRun.visit(call, solve(call.args[1]));
    return refuse(`the chain is infinite, so ${call.name}() is computed in floats only`);
  };
}
