import { listed, quoted } from '../../base/notation';
import { formatCount, formatNumber, roundUp } from '../../base/numbers';
import { ModelError, ProblemList } from '../../base/problem';
import { DEPENDABILITY } from '../../measures/dependability';
import type { Result } from '../../measures/result';
import { timeGrid } from '../../measures/timeGrid';
import { trusted, type ReportContext, type ReportData } from '../../reports/reportData';
import { UP } from '../../scope/scope';
import { MinimalSets } from '../../solvers/bdd/minimalSets';
import { joinMethods, SolverError } from '../../solvers/core/solution';
import type { Findings } from '../../statespace/findings';
import { typicalTime } from './failureModels';
import { downAfter } from './faultInjection';
import { formulaReport } from './formulaReport';
import { terminalsOf, topOf } from './hierarchy';
import type { BddSolver } from './solver';
import { failureByComponents } from './structure';

const MAX_SETS = 200;

function horizonOf({ events }: BddSolver, { name, solve }: ReportContext): number {
  const timed = events.failureModels.filter(({ marks }) => marks.length > 0);
  const longest = Math.max(0, ...timed.map(typicalTime));
  if (name === 'availability' && timed.every(({ repairable }) => repairable)) return roundUp(5 * longest || 1);
  const mean = new ProblemList().attempt(() => solve(DEPENDABILITY.mttf(UP)).value) ?? Infinity;
  return roundUp(3 * (mean > 0 && mean < Infinity ? mean : longest) || 1);
}

function curve(
  solver: BddSolver,
  context: ReportContext,
  yLabel: string,
  measure: (up: string, time: string) => string,
): ReportData {
  const x = timeGrid(context.horizon ?? horizonOf(solver, context), false);
  const problems = new ProblemList();
  const results: (Result | undefined)[] = [];
  for (const time of x) {
    results.push(problems.attempt(() => context.solve(measure(UP, String(time)))));
    // A curve can lack its first point or its tail, but two in a row at the start mean that it has none.
    if (results.length === 2 && !results.some(Boolean)) problems.throwIfAny();
  }
  const values = Float64Array.from(results, (result) =>
    Number.isFinite(result?.value) ? (result?.value as number) : NaN,
  );
  const known = results.filter((result, i): result is Result => !Number.isNaN(values[i]));
  const height = Math.max(...known.map(({ value }) => value));
  const plot = {
    x,
    lines: [{ label: yLabel, values }],
    method: joinMethods(known.map(({ method }) => method)),
    error: Math.max(...known.map(({ error }) => error && error / height)),
  };
  return { type: 'curves', yLabel, plot };
}

function sets({ structure, scope, hasOrder }: BddSolver, dual: boolean): Findings {
  const { bdd, variables } = structure;
  const root = failureByComponents(structure, scope.model);
  const names = variables.map(({ element, name }) => (element.type === 'gate' ? `changeover in ${name}` : name));
  const family = new MinimalSets(bdd, root, dual);
  const count = family.count();
  const remarks = [
    count > MAX_SETS && `These are the ${MAX_SETS} smallest.`,
    hasOrder && 'A priority-AND counts as an AND here.',
    !bdd.isMonotone(root) &&
      `With NOT or XOR, a set ${dual ? 'keeps the system up if all others fail' : 'brings the system down if all others work'}.`,
  ];
  return {
    title: `Minimal ${dual ? 'path' : 'cut'} sets: ${count < 1e15 ? formatCount(count) : formatNumber(count)}`,
    rows: family.smallest(MAX_SETS).map((set) => ({
      text: `{${set.map((v) => names[v]).join(', ')}}`,
      elements: [...new Set(set.map((v) => variables[v].element.id))],
    })),
    remark: remarks.filter(Boolean).join(' ') || undefined,
  };
}

/** For each variable: Birnbaum's, and Fussell and Vesely's. */
export function importanceAt(
  { structure: { bdd, variables, failed }, events }: BddSolver,
  time: number,
): { birnbaum: number; fussellVesely: number }[] {
  const root = failed.get(UP) as number;
  const [birnbaumImportance, [down]] = [
    bdd.birnbaumImportance(root, events.variablesAt(time, root)),
    events.probabilities(root, time),
  ];
  const shares = variables.map(() => NaN);
  try {
    const unions = bdd.isMonotone(root) ? new MinimalSets(bdd, root).unions() : undefined;
    if (unions) variables.forEach((_, v) => (shares[v] = events.probabilities(unions(v), time)[0] / down));
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
  }
  return shares.map((fussellVesely, v) => ({ birnbaum: birnbaumImportance[v], fussellVesely }));
}

function importance(solver: BddSolver): ReportData {
  if (solver.hasOrder)
    throw new ModelError(
      'With a priority-AND, what a component is worth depends on when it fails. See Sensitivity, under What if.',
    );
  const { variables, groups, copies, bdd, failed } = solver.structure;
  const obstacle = solver.dependence();
  if (obstacle)
    throw new ModelError(`The system has no table of importance: ${obstacle}. See Sensitivity, under What if.`);
  const time = solver.missionTime() ?? Infinity;
  const used = new Set(solver.events.supportOf(failed.get(UP) as number).variables);
  const rows = importanceAt(solver, time).flatMap(
    ({ birnbaum, fussellVesely }, v): [string, number, number, number][] => {
      const { id, name } = variables[v].element;
      const own = copies.get(id);
      if ((groups.has(id) && !used.has(v)) || (own && own[0] !== bdd.node(v))) return [];
      const [down] = solver.events.probabilities(bdd.node(v), time);
      return [[own && own.length > 1 ? `${name} (each of ${own.length})` : name, down, birnbaum, fussellVesely]];
    },
  );
  return {
    type: 'table',
    headings: ['Component', 'Probability down', 'Birnbaum', 'Fussell-Vesely'],
    rows: rows.sort((a, b) => b[2] - a[2]),
    remark: `${time < Infinity ? `At time ${formatNumber(time)}` : 'In the long run'}. Birnbaum: how much its failure adds to the system's. Fussell-Vesely: the share of failures with a cut set that holds it.${groups.size > 0 ? ' A standby group counts as one component.' : ''}`,
  };
}

function faultInjection({ structure, scope: { model } }: BddSolver, { failed = [] }: ReportContext): ReportData {
  const isGraph = model.kind === 'graph';
  const order = failed.filter((id) => structure.parts.some((part) => part.id === id));
  const down = downAfter(structure, order, isGraph ? undefined : topOf(model)?.id);
  const critical =
    down.has(UP) || structure.parts.length > MAX_SETS
      ? []
      : structure.parts.filter(({ id }) =>
          downAfter(structure, [...order, id], isGraph ? undefined : topOf(model)?.id).has(UP),
        );
  const next =
    critical.length > 0
      ? ` It goes down if ${critical.length > 1 ? 'any one of ' : ''}${listed(
          critical.map(({ name }) => quoted(name)),
          8,
        )} fails next.`
      : '';
  const assumed = [
    structure.copies.size > 0 ? ' Here all copies of a component fail together.' : '',
    structure.junctions.some(({ coverage = 1 }) => coverage < 1) ? ' Here every changeover succeeds.' : '',
  ].join('');
  return {
    type: 'faultInjection',
    down: [...down, ...(isGraph && down.has(UP) ? [terminalsOf(model)[1]?.id ?? ''] : [])],
    verdict: down.has(UP) ? 'The system is down.' : `The system works.${next}${assumed}`,
  };
}

export const RELIABILITY_REPORTS: Record<string, (solver: BddSolver, context: ReportContext) => ReportData> = {
  reliability: (solver, context) => curve(solver, context, 'Reliability R(t)', DEPENDABILITY.reliability),
  availability: (solver, context) => curve(solver, context, 'Availability A(t)', DEPENDABILITY.availabilityAt),
  hazard: (solver, context) => curve(solver, context, 'Hazard rate h(t)', DEPENDABILITY.hazard),
  figures(solver, { solve }) {
    const time = solver.missionTime();
    const figures = [
      ...(time === undefined
        ? []
        : [
            [`Reliability at ${formatNumber(time)}`, DEPENDABILITY.reliability(UP, String(time))],
            [`Unreliability at ${formatNumber(time)}`, `reach(!up, ${time})`],
            [`Availability at ${formatNumber(time)}`, `at(up, ${time})`],
          ]),
      ['MTTF', DEPENDABILITY.mttf(UP)],
      ['Availability in the long run', 'steady(up)'],
      ['Unavailability in the long run', 'steady(!up)'],
    ];
    const problems = new ProblemList();
    const results = figures.map(([, text]) => problems.attempt(() => solve(text)));
    const rows = figures.map(([label, text], i) => [label, results[i] ? trusted(results[i]) : NaN, text]);
    const methods = new Set(results.flatMap((result) => result?.method.split(', ') ?? []));
    const [fault] = problems.all;
    const remark = fault
      ? `${fault.message}${fault.simulable ? ' Add it as a measure, and open Simulate.' : ''}`
      : `By ${listed([...methods])}.`;
    const measures = figures.map(([, text]) => [undefined, text]);
    return { type: 'table', headings: ['Figure', 'Value', 'As a measure'], rows, remark, measures };
  },
  sets: (solver) => ({ type: 'findings', findings: [sets(solver, false), sets(solver, true)] }),
  importance,
  formula: formulaReport,
  faultInjection,
};
