/** Kolmogorov's equations, and their solution. */
import { ClosedForm } from '../algebra/closedForm';
import { AlgebraError } from '../algebra/ring';
import { ProblemList } from '../base/problem';
import { texName } from '../base/tex';
import { upCondition } from '../document/upCondition';
import { parse } from '../expression/parse';
import { checkMeasure } from '../measures/measureSet';
import { adHocMeasure } from '../scope/expressionField';
import { unlessTooLong } from './caveat';
import { matrix, type DerivationContext } from './context';
import { formsOverTime } from './formsOverTime';
import { laplaceTransform } from './laplace';
import { equations, say, type Block } from './step';

/** The states in which the model's condition for "up" holds. Nothing if it has no such condition, or that has no exact value. */
function upStates({ scope, solver, chain }: DerivationContext): boolean[] | undefined {
  const up = upCondition(scope.model);
  if (up === '' || !new ProblemList().attempt(() => parse(up) && checkMeasure(scope, adHocMeasure(`reach(${up})`))))
    return undefined;
  try {
    const states = solver.reward(parse(up)).map((value) => solver.exact.arithmetic.holds(ClosedForm.of(value)));
    return states.some((isUp, state) => !isUp && chain.shape.reached()[state]) ? states : undefined;
  } catch (error) {
    if (error instanceof AlgebraError) return undefined;
    throw error;
  }
}

function reliability(context: DerivationContext): Block[] {
  const { chain, states } = context;
  const time = texName(context.time);
  const up = upStates(context);
  const { classOf } = chain.shape.classes();
  const working = up ?? states.map((state) => classOf[state] < 0);
  const isAbsorbed = states.every((state) => working[state] || chain.exits[state].isZero);
  if (!working.includes(true) || !(up || isAbsorbed)) return [];
  const sum = context.combination(
    working.map((isUp) => chain.whole(isUp)),
    (state) => `${context.pi(state)}(${time})`,
  );
  const heading = {
    sides: [`R(${time})`, ...(isAbsorbed ? [sum] : [])],
    elements: states.flatMap((state) => (working[state] ? context.nodesOf(state) : [])),
  };
  return [
    say(
      up
        ? `The reliability is the probability of having been up all the time.${isAbsorbed ? '' : ' To find it, the arcs out of the down states are removed, and the equations are solved again.'}`
        : 'The probability that the chain has not yet been absorbed is the reliability, if absorption means failure.',
    ),
    ...formsOverTime(context, [heading], (own) => [
      {
        chain: own.chain.stoppedAt(working.map((isUp) => !isUp)),
        rewards: [working.map((isUp) => own.chain.whole(isUp))],
      },
    ]),
  ];
}

export function kolmogorov(context: DerivationContext): Block[] {
  const { chain, states } = context;
  const time = texName(context.time);
  const lines = states.map((state) => {
    const pi = context.pi(state);
    const left = chain.discrete ? `${pi}(${time} + 1)` : `\\frac{d${pi}(${time})}{d${time}}`;
    const right = context.combination(context.column(state), (from) => `${context.pi(from)}(${time})`);
    return { tex: `${left} = ${right}`, elements: context.around(state) };
  });
  const start = `\\pi(0) = ${matrix([chain.initial.map((chance) => context.value(chance))])}`;
  const headings = states.map((state) => ({
    sides: [`${context.pi(state)}(${time})`],
    elements: context.nodesOf(state),
  }));
  return [
    say(
      chain.discrete
        ? 'Each step multiplies the distribution by P.'
        : 'The probability of a state changes by what flows in, less what flows out.',
    ),
    equations(...lines),
    equations(`${start}, \\qquad \\pi(${time}) = \\pi(0) \\, ${chain.discrete ? `P^{${time}}` : `e^{Q ${time}}`}`),
    ...unlessTooLong(() => laplaceTransform(context)),
    say(
      chain.discrete
        ? 'The solution is a sum of powers of the eigenvalues of P. A pair of complex eigenvalues gives a cosine and a sine.'
        : 'The solution is a sum of exponentials, whose rates are the eigenvalues of Q. A pair of complex eigenvalues gives a cosine and a sine.',
    ),
    ...formsOverTime(context, headings, (own) => [{ chain: own.chain, rewards: own.chain.indicators() }]),
    ...reliability(context),
  ];
}
