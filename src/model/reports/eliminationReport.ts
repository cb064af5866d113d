/** One step of the elimination of the vanishing markings, as a picture and as calculations. */
import type { GraphArc } from '../drawing/graphFigures';
import { Elimination, START, type EliminationStep, type WrittenArc } from './elimination';
import { diagramOf, markingArc, markingNode, markingText, type Diagram, type Notation } from './markingDiagram';
import { breadthFirst, canBeDrawn } from './unfolding';

/** Of a larger graph, a step shows only the marking that goes and its neighbours. */
const MAX_SHOWN_WHOLE = 12;
const MAX_CALCULATIONS = 60;

export interface EliminationReport {
  /** Counted from 0. The step after the last vanishing marking shows the result. */
  step: number;
  vanishingCount: number;
  /** The marking that this step eliminates. */
  marking?: { number: number; text: string; loops: boolean };
  /** The start has no `from`. */
  calculations: { from?: string; to: string; calculation: string; dropped: boolean }[];
  calculationCount: number;
  /** There is none if it is too dense to draw. */
  diagram?: Diagram;
}

function stepDiagram(notation: Notation, elimination: Elimination, step?: EliminationStep): Diagram | undefined {
  const { removed = [], fusions = [] } = step ?? {};
  const isWhole = !step || notation.graph.explored.edges.size <= MAX_SHOWN_WHOLE;
  const isFused = (arc: WrittenArc): boolean => fusions.some((fusion) => fusion.arc === arc);
  const kept = (marking: number): WrittenArc[] => elimination.arcsFrom(marking).filter((arc) => !isFused(arc));
  const targets = (arcs: WrittenArc[]): number[] => arcs.map(({ to }) => to);
  const before = (marking: number): number[] =>
    targets([...removed.filter(({ from }) => from === marking), ...elimination.arcsFrom(marking)]);

  const sources = removed.filter(({ to, from }) => to === step?.marking && from !== to).map(({ from }) => from);
  const inOrder = isWhole
    ? breadthFirst({ successors: before }, [START])
    : [...new Set([...sources, step.marking, ...targets(removed)])];
  const markings = inOrder.filter((marking) => marking !== START);
  const changed = [...removed, ...fusions.map(({ arc }) => arc)];
  const unchanged = isWhole ? inOrder.flatMap(kept) : [];
  const drawn = [...unchanged, ...changed];
  if (!canBeDrawn({ successors: (marking) => targets(drawn.filter(({ from }) => from === marking)) }, markings))
    return undefined;
  return diagramOf({
    nodes: markings.map((marking) => markingNode(notation, marking, before(marking))),
    arcs: [
      ...unchanged.map((arc) => markingArc(arc, arc.text)),
      ...removed.map((arc): GraphArc => ({ ...markingArc(arc, arc.text), change: 'removed' })),
      ...fusions.map(({ arc, calculation }): GraphArc => ({ ...markingArc(arc, calculation), change: 'added' })),
    ],
  });
}

export function eliminationReport(notation: Notation, wanted: number): EliminationReport {
  const elimination = new Elimination(notation.graph);
  const { order } = elimination;
  const step = Math.min(wanted, order.length);
  for (const marking of order.slice(0, step)) elimination.eliminate(marking);
  const current = step < order.length ? elimination.eliminate(order[step]) : undefined;
  const fusions = current?.fusions ?? [];
  return {
    step,
    vanishingCount: order.length,
    marking: current && {
      number: current.marking,
      text: markingText(notation, current.marking),
      loops: current.removed.some(({ from, to }) => from === to),
    },
    calculations: fusions.slice(0, MAX_CALCULATIONS).map(({ arc: { from, to }, calculation, dropped }) => ({
      from: from === START ? undefined : markingText(notation, from),
      to: markingText(notation, to),
      calculation,
      dropped,
    })),
    calculationCount: fusions.length,
    diagram: stepDiagram(notation, elimination, current),
  };
}
