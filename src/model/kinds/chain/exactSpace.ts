import { PLAIN, printRatio } from '../../algebra/print';
import { Ratio } from '../../algebra/ratio';
import { AlgebraError } from '../../algebra/ring';
import { quoted, shortened } from '../../base/notation';
import { isBlank, isDiscrete, nodesOfType } from '../../document/model';
import { ExactChain, type Row } from '../../exact/chain';
import type { ExactScope } from '../../exact/scope';
import { addTo, type ExactSpace, type Jump } from '../../exact/space';

/** Probabilities may miss 1 by a hair, and are then scaled, as they are in floats. */
function sumOfChances(exact: ExactScope, chances: Ratio[], whose: string): Ratio {
  const sum = Ratio.sum(exact.ring, chances);
  if (sum.fraction) return sum;
  throw new AlgebraError(
    `${whose} sum to ${shortened(printRatio(sum, PLAIN), 60)}, which is not always 1. Write one of them as 1 minus the others, and do not make that one a symbol`,
  );
}

export function exactChainSpace(exact: ExactScope): ExactSpace {
  const { ring, scope } = exact;
  const { model } = scope;
  const discrete = isDiscrete(model);
  const states = nodesOfType(model, 'state');
  const indexOf = new Map(states.map(({ id }, i) => [id, i]));
  const jumps = states.map((): Jump[] => []);
  for (const arc of model.arcs) {
    const jump = { element: arc.id, to: indexOf.get(arc.to) as number, value: exact.field(arc, 'value', {}) };
    jumps[indexOf.get(arc.from) as number].push(jump);
  }
  const rows = jumps.map((out, i) => {
    const values = out.map(({ value }) => value);
    const sum = discrete && sumOfChances(exact, values, `the probabilities of ${quoted(states[i].name)}`);
    const row: Row = new Map();
    for (const jump of out) {
      if (sum) jump.value = jump.value.over(sum);
      if (jump.to !== i) addTo(row, jump.to, jump.value);
    }
    return row;
  });
  const unset = states.every(({ initial }) => isBlank(initial));
  const initial = states.map((state, i) => exact.field(state, 'initial', {}, Number(unset && i === 0)));
  const sum = sumOfChances(exact, initial, 'the initial probabilities');
  return {
    chain: new ExactChain(
      ring,
      rows,
      initial.map((chance) => chance.over(sum)),
      discrete,
    ),
    jumps,
    situation: (state) => ({
      occupancy: (id) => Number(id === states[state].id),
      firingRate: (ids) =>
        Ratio.sum(
          ring,
          jumps[state].flatMap(({ element, value }) => (ids.includes(element) ? value : [])),
        ),
    }),
  };
}
