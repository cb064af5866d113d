import { dot, entriesOf, type Vector } from '../algebra/linear';
import { matrix, type DerivationContext } from './context';
import { firstStepEquations } from './firstStep';
import { equations, say, type Block } from './step';

export function absorption(context: DerivationContext): Block[] {
  const { chain, states } = context;
  const { classOf } = chain.shape.classes();
  const passing = states.filter((state) => classOf[state] < 0);
  const closed = states.filter((state) => classOf[state] >= 0).sort((a, b) => classOf[a] - classOf[b]);
  const order = [...passing, ...closed];
  const times = new Map(
    passing.map((from) => [from, chain.timesAmong(passing, (state) => chain.whole(state === from))]),
  );
  const fundamental = new Map([...times].map(([from, vector]) => [from, entriesOf(vector)]));
  const from = (state: number): Vector => times.get(state) as Vector;
  const absorbing = closed.every((state) => chain.exits[state].isZero);
  const [whole, inverse, rest] = chain.discrete
    ? ['P', '(I - T)^{-1}', absorbing ? 'I' : 'C']
    : ['Q', '(-T)^{-1}', absorbing ? '0' : 'C'];
  const canonical = context.table((i, j) => context.value(context.entry(i, j)), order, order);
  const ending = (i: number, j: number): string =>
    context.value(
      dot(
        from(i),
        states.map((state) => (classOf[state] < 0 ? chain.generator(state, j) : chain.whole(0))),
      ),
    );
  return [
    ...firstStepEquations(context, passing, closed),
    say(
      'Matrices solve these equations all at once. In the canonical form the transient states come first. T is the part among them, and R leads out of them.',
    ),
    equations(
      `${whole} = ${matrix([
        ['T', 'R'],
        ['0', rest],
      ])} = ${canonical}`,
    ),
    say(
      `The fundamental matrix holds the mean ${chain.discrete ? 'number of steps' : 'time'} in the state of each column, from a start in that of each row.`,
    ),
    equations(
      `N = ${inverse} = ${context.table((i, j) => context.value(fundamental.get(i)?.[j] ?? chain.whole(0)), passing, passing)}`,
    ),
    say(
      `Its row sums are the mean ${chain.discrete ? 'numbers of steps' : 'times'} until ${absorbing ? 'absorption' : 'a closed class is entered'}.`,
    ),
    equations(
      ...passing.map((state) => ({
        tex: `m_{${context.name(state)}} = ${context.result(
          dot(
            from(state),
            states.map(() => chain.whole(1)),
          ),
        )}`,
        elements: context.nodesOf(state),
      })),
    ),
    say(
      `NR holds the probability of ${absorbing ? 'ending in each absorbing state' : 'entering the closed classes at each state'}.`,
    ),
    equations(`B = N R = ${context.table(ending, passing, closed)}`),
  ];
}
