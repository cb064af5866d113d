/**
 * The distribution of a CTMC in closed form, as a solution of π′(t) = π(t)Q. Without cycles, the equations are integrated
 * one state after another (Marie, Reibman and Trivedi, 1987). With cycles, the Laplace transform is inverted: its
 * partial fraction 1/(s − z)^(k+1) stands for t^k e^(zt)/k!.
 */
import type { RootPair } from '../algebra/basisFunction';
import { ClosedForm } from '../algebra/closedForm';
import type { PartialFraction } from '../algebra/partialFractions';
import { Ratio } from '../algebra/ratio';
import { Surd } from '../algebra/surd';
import type { ExactChain } from './chain';
import { NoClosedForm, Resolvent } from './resolvent';

/** A sum of terms `factor` × t^`power` × e^(−`rate` t), each perhaps times a function of a pair of roots. */
export type Expolynomial = { factor: Ratio; power: number; rate: Ratio; pair?: RootPair }[];

/** The weighted sum of some expolynomials. */
export function mixed(parts: [Expolynomial, Ratio][]): Expolynomial {
  const terms = new Map<string, Expolynomial[number]>();
  for (const [expolynomial, weight] of parts) {
    for (const { factor, power, rate, pair } of weight.isZero ? [] : expolynomial) {
      const [key, amount] = [`${power} ${rate.key} ${pair?.discriminant.key} ${pair?.odd}`, factor.times(weight)];
      terms.set(key, { power, rate, pair, factor: terms.get(key)?.factor.plus(amount) ?? amount });
    }
  }
  return [...terms.values()].filter(({ factor }) => !factor.isZero);
}

/** The solution of x′ = inflow − rate × x, for an inflow without pairs of roots. */
function decaying(start: Ratio, inflow: Expolynomial, rate: Ratio): Expolynomial {
  const whole = (value: number): Ratio => Ratio.whole(rate.ring, value);
  const terms: Expolynomial = [{ factor: start, power: 0, rate }];
  for (const term of inflow) {
    const gap = rate.minus(term.rate);
    // A repeated rate raises the power of t.
    if (gap.isZero) terms.push({ factor: term.factor.over(whole(term.power + 1)), power: term.power + 1, rate });
    for (let { power, factor } = term; !gap.isZero && power >= 0; factor = factor.times(whole(-power--))) {
      factor = factor.over(gap);
      terms.push({ factor, power, rate: term.rate });
      if (power === 0) terms.push({ factor: factor.negated(), power, rate });
    }
  }
  return mixed([[terms, whole(1)]]);
}

/** The terms for t^`power` e^(zt) times a coefficient, together with their conjugates if z is irrational. */
function termsOf({ root, power, coefficient: { a, b, d } }: PartialFraction): Expolynomial {
  const rate = root.a.negated();
  if (root.b.isZero) return [{ factor: a, power, rate }];
  return [a, b.times(d)].map((half, k) => ({
    factor: half.plus(half),
    power,
    rate,
    pair: { discriminant: d, odd: k === 1 },
  }));
}

/** The integral from 0 of a term with a pair of roots, by parts. */
function pairIntegral({ factor, power, rate }: Expolynomial[number], { discriminant, odd }: RootPair): Expolynomial {
  const whole = (value: number): Ratio => Ratio.whole(rate.ring, value);
  const root = new Surd(rate.negated(), whole(1), discriminant);
  const half = factor.over(whole(2));
  let coefficient = odd ? new Surd(whole(0), half.over(discriminant), discriminant) : root.like(half);
  const terms: Expolynomial = [];
  for (let k = power; k >= 0; k--) {
    coefficient = coefficient.times(root.inverse()).scaled(whole(k === power ? 1 : -k - 1));
    terms.push(...termsOf({ root, power: k, coefficient }));
  }
  return [...terms, { factor: coefficient.a.times(whole(-2)), power: 0, rate: whole(0) }];
}

export function integral(chain: ExactChain, expolynomial: Expolynomial, start = chain.whole(0)): Expolynomial {
  const single = expolynomial.filter(({ pair }) => !pair);
  const paired = expolynomial.flatMap((term) => (term.pair ? pairIntegral(term, term.pair) : []));
  return mixed([[[...decaying(start, single, chain.whole(0)), ...paired], chain.whole(1)]]);
}

export function valueAt(expolynomial: Expolynomial, time: Ratio): ClosedForm {
  return ClosedForm.sum(
    time.ring,
    expolynomial
      .filter(({ pair }) => !(time.isZero && pair?.odd))
      .map(({ factor, power, rate, pair }) => ({
        factor: factor.times(time.toThe(power)),
        exponent: rate.times(time).negated(),
        basis: pair && !time.isZero ? [{ type: 'continuousPair', time, ...pair }] : [],
      })),
  );
}

function byLaplaceTransform(chain: ExactChain, rewards: Ratio[][]): Expolynomial[] {
  const factorial = (k: number): Ratio => (k < 2 ? chain.whole(1) : chain.whole(k).times(factorial(k - 1)));
  return new Resolvent(chain)
    .partialFractions(rewards)
    .map((fractions) => mixed(fractions.map((fraction) => [termsOf(fraction), factorial(fraction.power).inverse()])));
}

/** Whether the chain has a cycle other than a closed pair of states. */
const hasCycle = (chain: ExactChain): boolean =>
  chain
    .inFlowOrder()
    .some(([first, ...others]) => others.length > (chain.shape.isRecurrentAndReachable(first) ? 1 : 0));

/** E[Z(t)] for each reward. */
export function meanExpolynomials(chain: ExactChain, rewards: Ratio[][]): Expolynomial[] {
  if (hasCycle(chain)) return byLaplaceTransform(chain, rewards);
  const states = stateExpolynomials(chain);
  return rewards.map((reward) => mixed(states.map((probability, state) => [probability, reward[state]])));
}

/** The probability of each state. */
export function stateExpolynomials(chain: ExactChain): Expolynomial[] {
  if (hasCycle(chain)) return byLaplaceTransform(chain, chain.indicators());
  const { rows, initial, exits } = chain;
  const one = chain.whole(1);
  const expolynomials = rows.map((): Expolynomial => []);
  const inflow = (state: number): Expolynomial =>
    mixed(expolynomials.map((expolynomial, from) => [expolynomial, chain.generator(from, state)]));
  for (const [a, b] of chain.inFlowOrder()) {
    if (b === undefined) {
      expolynomials[a] = decaying(initial[a], inflow(a), exits[a]);
      continue;
    }
    // Of a closed pair the sum is known, which leaves one equation.
    const [intoA, intoB] = [inflow(a), inflow(b)];
    const both = integral(
      chain,
      mixed([
        [intoA, one],
        [intoB, one],
      ]),
      initial[a].plus(initial[b]),
    );
    expolynomials[a] = decaying(
      initial[a],
      mixed([
        [intoA, one],
        [both, exits[b]],
      ]),
      exits[a].plus(exits[b]),
    );
    expolynomials[b] = mixed([
      [both, one],
      [expolynomials[a], one.negated()],
    ]);
  }
  return expolynomials;
}

/** P{Y(∞) ≤ y} as a function of y: the chain runs on the clock of its reward, and passes at once where it earns nothing. */
export function totalDistribution(chain: ExactChain, reward: Ratio[]): Expolynomial {
  if (reward.some((amount) => amount.approximately() < 0))
    throw new NoClosedForm('the distribution has a closed form only for rewards that are never negative');
  const one = chain.whole(1);
  /** What enters each state at level 0, and the density of what enters later. */
  const atOnce = [...chain.initial];
  const later = chain.rows.map((): [Expolynomial, Ratio][] => []);
  const ended: [Expolynomial, Ratio][] = [];
  for (const members of chain.inFlowOrder()) {
    const [state] = members;
    if (chain.shape.isRecurrentAndReachable(state)) {
      if (members.every((member) => reward[member].isZero))
        for (const member of members) ended.push([integral(chain, mixed(later[member]), atOnce[member]), one]);
      continue;
    }
    if (members.length > 1) throw new NoClosedForm('the distribution has a closed form only for chains with no cycle');
    const passes = reward[state].isZero;
    const arriving = mixed(later[state]);
    const leaving = passes ? arriving : decaying(atOnce[state], arriving, chain.exits[state].over(reward[state]));
    for (const [target, rate] of chain.rows[state]) {
      const share = rate.over(passes ? chain.exits[state] : reward[state]);
      later[target].push([leaving, share]);
      if (passes) atOnce[target] = atOnce[target].plus(atOnce[state].times(share));
    }
  }
  return mixed(ended);
}
