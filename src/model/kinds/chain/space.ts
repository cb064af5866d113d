import { quoted } from '../../base/notation';
import { ModelError, ProblemList } from '../../base/problem';
import { isDiscrete, nodesOfType } from '../../document/model';
import { ExpressionField, NOT_NEGATIVE, PROBABILITY } from '../../scope/expressionField';
import type { Scope } from '../../scope/scope';
import type { Chain } from '../../solvers/core/chain';
import { MatrixBuilder } from '../../solvers/core/sparse';
import type { StateSpace } from '../../statespace/stateSpace';
import { initialDistribution, rowProblem, type ValuedArc } from './checks';
import { chainStructure } from './structure';

export function chainSpace(scope: Scope): StateSpace & { process: Chain } {
  const { model } = scope;
  const states = nodesOfType(model, 'state');
  if (states.length === 0) throw new ModelError('The chain has no states yet.');
  const indexOf = new Map(states.map((state, i) => [state.id, i]));
  const index = (id: string): number => indexOf.get(id) ?? -1;
  const discrete = isDiscrete(model);

  const problems = new ProblemList();
  const rows = states.map((): ValuedArc[] => []);
  for (const arc of model.arcs) {
    const field = new ExpressionField(model, arc, 'value', discrete ? 'probability' : 'rate');
    const value = problems.attempt(() => scope.constant(field, discrete ? PROBABILITY : NOT_NEGATIVE));
    rows[index(arc.from)].push({ arc, value: value ?? NaN });
  }
  rows.forEach((row, i) => {
    const sum = row.reduce((total, { value }) => total + value, 0);
    if (sum === Infinity)
      problems.add({
        element: states[i].id,
        message: `State ${quoted(states[i].name)}: its rates add up to more than 1e308.`,
      });
    if (!discrete || Number.isNaN(sum)) return;
    const problem = rowProblem(model, states[i], row, sum);
    if (problem) problems.add(problem);
    // What is left of the tolerance would add up over many steps.
    for (const entry of row) entry.value /= sum;
  });
  const initial = problems.attempt(() => initialDistribution(scope, states)) ?? new Float64Array();
  problems.throwIfAny();

  const builder = new MatrixBuilder(states.length);
  const stay = new Float64Array(states.length);
  rows.forEach((row, i) => {
    if (row.length === 0) stay[i] = 1;
    for (const { arc, value } of row) {
      if (arc.to === arc.from) stay[i] += value;
      else builder.add(index(arc.to), value);
    }
    builder.endRow();
  });
  const arcs = new Map(rows.flat().map((entry) => [entry.arc.id, entry]));

  const chain = { rates: builder.build(), initial, stay: discrete ? stay : undefined };
  return {
    process: chain,
    size: states.length,
    structure: () => chainStructure(states, chain),
    vanishing: 0,
    label: (state) => states[state].name,
    where: (state) => ` in state ${quoted(states[state].name)}`,
    nodeOf: (state) => states[state].id,
    occupancy(id) {
      const wanted = index(id);
      return (state) => Number(state === wanted);
    },
    firingRates(ids) {
      const rates = new Float64Array(states.length);
      for (const entry of ids.flatMap((id) => arcs.get(id) ?? [])) rates[index(entry.arc.from)] += entry.value;
      return rates;
    },
    firingsFrom: (state) =>
      rows[state].flatMap(({ arc, value }) =>
        value > 0 ? { to: index(arc.to), rateOrWeight: value, element: arc.id } : [],
      ),
    nodeMeans: (distribution) => new Map(states.map((state, i) => [state.id, distribution[i]])),
    throughputs: (distribution) =>
      new Map([...arcs].map(([id, { arc, value }]) => [id, distribution[index(arc.from)] * value])),
  };
}
