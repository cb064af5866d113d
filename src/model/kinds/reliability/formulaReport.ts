/** The Formula view: the system's reliability in those of its components, and the bounds that its cut sets give. */
import { listed } from '../../base/notation';
import { counted, formatNumber } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import { texNumber, texText } from '../../base/tex';
import { longEquation } from '../../derivation/longEquation';
import { equations, say, type Block } from '../../derivation/step';
import { nameOf } from '../../document/elements';
import type { ReportData } from '../../reports/reportData';
import { UP } from '../../scope/scope';
import { SolverError } from '../../solvers/core/solution';
import { cutSetBounds } from './cutSetBounds';
import { componentSymbols, reliabilityPolynomial } from './formula';
import { topOf } from './hierarchy';
import { nestedFormula } from './nestedFormula';
import type { BddSolver } from './solver';

const MAX_SETS_SHOWN = 8;
const SYSTEM = 'R_{\\text{system}}';

function formulas({ structure, scope: { model } }: BddSolver): Block[] {
  const symbols = componentSymbols(structure);
  if (!symbols) return [];
  const top = model.kind === 'graph' ? undefined : topOf(model);
  const byPart = new Map(symbols.flatMap(({ tex, parts }) => parts.map((id) => [id, tex] as const)));
  const nested = top && nestedFormula(structure, top.id, byPart);
  const polynomial = reliabilityPolynomial(structure, symbols);
  const isSame = nested?.replaceAll(' ', '') === polynomial;
  const sides = [isSame ? undefined : nested, polynomial].filter((side) => side !== undefined);
  if (sides.length === 0) return [];
  const meanings = symbols.map(({ tex, parts }) => {
    const names = parts.map((id) => nameOf(model, id));
    return { tex: `${tex} \\text{ is that of } ${texText(listed(names, 12))}`, elements: parts };
  });
  return [
    say(
      'The components are independent, so the probability that the system works is a polynomial in those that they do. Without repair these are reliabilities, and with it availabilities.',
    ),
    ...(structure.groups.size > 0
      ? [
          say(
            'The members of a standby group depend on each other, so the group counts as one component. Its probability comes from its own Markov chain.',
          ),
        ]
      : []),
    ...(nested
      ? [
          say(
            'No component is used twice, so the formula follows the structure. Where all inputs are needed, their reliabilities multiply. Where one is enough, their unreliabilities multiply. Where k of n are needed, the ways in which enough of them work are added.',
          ),
        ]
      : []),
    equations(longEquation(SYSTEM, ...sides)),
    equations(...meanings),
  ];
}

function bounds(solver: BddSolver): Block[] {
  const { structure, events } = solver;
  const time = solver.missionTime() ?? Infinity;
  const root = structure.failed.get(UP) as number;
  const down = events.variablesAt(time, root).map(([probability]) => probability);
  const found = cutSetBounds(structure, down);
  if (!found || found.cutSets.length === 0) return [];
  const { cutSets, minCut, rareEvent } = found;
  const [exact] = events.probabilities(root, time);
  const number = (value: number): string => texNumber(formatNumber(value));
  const lines = cutSets.slice(0, MAX_SETS_SHOWN).map(({ variables, probability }, j) => {
    const parts = variables.map((v) => structure.variables[v]);
    const product = parts.map(({ name }) => `F_{${texText(name)}}`).join(' ');
    return {
      tex: longEquation(`P_{${j + 1}}`, product, number(probability)),
      elements: parts.map(({ element }) => element.id),
    };
  });
  const when = time < Infinity ? `at time ${formatNumber(time)}` : 'in the long run';
  const shown = cutSets.length > MAX_SETS_SHOWN ? `, of which these are the ${MAX_SETS_SHOWN} smallest` : '';
  return [
    say(
      `Let F be the probability of being down ${when}. A minimal cut set is down if all its components are. The system has ${counted(cutSets.length, 'minimal cut set')}${shown}.`,
    ),
    equations(...lines),
    say(
      'The min-cut bound treats the cut sets as independent. The rare-event bound adds their probabilities. Both are close when failures are rare.',
    ),
    equations(
      `F_{\\text{system}} = ${number(exact)}`,
      `F_{\\text{system}} \\le 1 - \\prod_j (1 - P_j) = ${number(minCut)} \\qquad \\text{min-cut}`,
      `F_{\\text{system}} \\le \\sum_j P_j = ${number(rareEvent)} \\qquad \\text{rare-event}`,
    ),
  ];
}

export function formulaReport(solver: BddSolver): ReportData {
  if (solver.hasOrder)
    throw new ModelError('With a priority-AND, the answer is no polynomial in those of the components.');
  const obstacle = solver.dependence();
  if (obstacle) throw new ModelError(`The system has no formula in its components: ${obstacle}.`);
  const blocks = formulas(solver);
  const isTooLong = blocks.length === 0;
  try {
    blocks.push(...bounds(solver));
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
  }
  const tooLong = 'The formula is too long to show.';
  if (blocks.length === 0) throw new ModelError(tooLong);
  return { type: 'steps', steps: [{ title: 'The formula', blocks: isTooLong ? [say(tooLong), ...blocks] : blocks }] };
}
