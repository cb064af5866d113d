/** Functions of time in closed form, for CTMCs that have no cycle but, perhaps, closed pairs of states. */
import { ClosedForm } from '../algebra/closedForm';
import { Ratio } from '../algebra/ratio';
import { AlgebraError } from '../algebra/ring';
import { strongComponents } from '../solvers/core/components';
import type { ExactChain } from './chain';

/** A sum of terms `factor` × t^`power` × e^(−`rate` t). */
export type Expolynomial = { factor: Ratio; power: number; rate: Ratio }[];

export class NoClosedForm extends AlgebraError {}

/** The weighted sum of some expolynomials. */
export function mixed(parts: [Expolynomial, Ratio][]): Expolynomial {
  const terms = new Map<string, Expolynomial[number]>();
  for (const [expolynomial, weight] of parts) {
    for (const { factor, power, rate } of weight.isZero ? [] : expolynomial) {
      const [key, amount] = [`${power} ${rate.key}`, factor.times(weight)];
      terms.set(key, { power, rate, factor: terms.get(key)?.factor.plus(amount) ?? amount });
    }
  }
  return [...terms.values()].filter(({ factor }) => !factor.isZero);
}

/** The solution of x′ = inflow − rate × x. */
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

export function integral(chain: ExactChain, expolynomial: Expolynomial, start = chain.whole(0)): Expolynomial {
  return decaying(start, expolynomial, chain.whole(0));
}

export function valueAt(expolynomial: Expolynomial, time: Ratio): ClosedForm {
  return ClosedForm.sum(
    time.ring,
    expolynomial.map(({ factor, power, rate }) => ({
      factor: factor.times(time.toThe(power)),
      exponent: rate.times(time).negated(),
    })),
  );
}

/** The communicating classes that can be reached, each before those that it leads to. */
function inFlowOrder({ shape }: ExactChain): number[][] {
  const { count, start, members } = strongComponents(shape.chain.rates);
  const classes = Array.from({ length: count }, (_, c) => [...members.subarray(start[c], start[c + 1])]);
  return classes.filter(([first]) => shape.reached()[first]).reverse();
}

/** The probability of each state. */
export function stateExpolynomials(chain: ExactChain): Expolynomial[] {
  const { rows, initial, exits } = chain;
  const order = inFlowOrder(chain);
  if (order.some(([first, ...others]) => others.length > (chain.shape.isRecurrentAndReachable(first) ? 1 : 0)))
    throw new NoClosedForm('closed forms in time are found only for chains with two states or with no cycle');
  const one = chain.whole(1);
  const expolynomials = rows.map((): Expolynomial => []);
  const inflow = (state: number): Expolynomial =>
    mixed(expolynomials.map((expolynomial, from) => [expolynomial, chain.generator(from, state)]));
  for (const [a, b] of order) {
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
  for (const members of inFlowOrder(chain)) {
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
