import { displayName, listed } from '../base/notation';
import type { Analysis } from '../measures/analysis';
import { membersOf } from '../solvers/core/classes';
import { unbalancedPair } from '../solvers/core/reversibility';
import type { Findings } from '../statespace/findings';
import type { ViewContext } from './view';

const MAX_CLASSES = 20;
const MAX_LISTED_STATES = 500;
const MAX_STATES_FOR_REVERSIBILITY = 100_000;

export interface StructureReport {
  findings: Findings[];
  /** The stationary distribution of each closed class, where there are several. A class's number counts from 1. */
  stationary?: { closedClass: number; state: number; label: string; probability: number }[];
}

function reversibility(analysis: Analysis): Findings {
  const classes = analysis.classes();
  const name = (state: number): string => displayName(analysis.space.label(state));
  const verdicts = Array.from({ length: classes.count }, (_, c) => membersOf(classes, c))
    .filter((members) => members.length > 1)
    .slice(0, MAX_CLASSES)
    .map(([first]) => {
      const subject = classes.irreducible ? 'The chain' : `The closed class of ${name(first)}`;
      const pair = unbalancedPair(analysis.chain, first);
      if (!pair) return `${subject} is reversible: each pair of states is in detailed balance.`;
      const [from, to] = [name(pair.from), name(pair.to)];
      const reason = pair.isOneWay
        ? `it goes from ${from} to ${to}, but never straight back`
        : `a cycle through ${listed([from, to])} is more likely in one direction than in the other`;
      return `${subject} is not reversible: ${reason}.`;
    });
  return { title: 'Reversibility', rows: [], remark: verdicts.join(' ') };
}

function stationaryOfEachClass(analysis: Analysis): StructureReport['stationary'] {
  const classes = analysis.classes();
  if (classes.count < 2 || classes.count === classes.absorbing || analysis.size > MAX_LISTED_STATES) return undefined;
  return Array.from({ length: classes.count }, (_, c) => [...membersOf(classes, c)]).flatMap((members, c) => {
    const start = new Float64Array(analysis.size);
    start[members[0]] = 1;
    const { vector, error } = analysis.startingIn(start).longRun();
    return members.map((state) => ({
      closedClass: c + 1,
      state,
      label: analysis.space.label(state),
      probability: error <= analysis.tolerance ? vector[state] : NaN,
    }));
  });
}

export function structureView({ analysis }: ViewContext): StructureReport {
  const findings = analysis.space.structure();
  if (analysis.regenerative || analysis.size > MAX_STATES_FOR_REVERSIBILITY) return { findings };
  const verdict = reversibility(analysis);
  return { findings: verdict.remark ? [...findings, verdict] : findings, stationary: stationaryOfEachClass(analysis) };
}
