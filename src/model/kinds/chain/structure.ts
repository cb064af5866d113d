import { displayName, listed } from '../../base/notation';
import type { State } from '../../document/model';
import type { Chain } from '../../solvers/core/chain';
import { classify, periods } from '../../solvers/core/classes';
import { strongComponents } from '../../solvers/core/components';
import type { Findings } from '../../statespace/findings';

const MAX_CLASSES = 200;

/** The communicating classes. */
export function chainStructure(states: State[], chain: Chain): Findings[] {
  const { count, start, members } = strongComponents(chain.rates);
  const classes = classify(chain);
  const periodOf = periods(chain, classes);
  const all = Array.from({ length: count }, (_, c) =>
    [...members.subarray(start[c], start[c + 1])].sort((a, b) => a - b),
  ).sort((a, b) => a[0] - b[0]);
  return [true, false].map((closed): Findings => {
    const own = all.filter(([first]) => classes.classOf[first] >= 0 === closed);
    const rows = own.slice(0, MAX_CLASSES).map((group) => {
      const period = closed ? periodOf[classes.classOf[group[0]]] : 1;
      const note = closed && group.length === 1 ? ' (absorbing)' : period > 1 ? ` (period ${period})` : '';
      return {
        text:
          listed(
            group.map((state) => displayName(states[state].name)),
            30,
          ) + note,
        elements: group.map((state) => states[state].id),
      };
    });
    const remark =
      own.length === 0 ? 'None.' : own.length > MAX_CLASSES ? `The first ${MAX_CLASSES} of ${own.length}.` : undefined;
    return { title: closed ? 'Closed classes (recurrent)' : 'Open classes (transient)', rows, remark };
  });
}
