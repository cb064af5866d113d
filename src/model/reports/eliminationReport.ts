/** The elimination of the vanishing markings in steps. Each marking has two: one before its arcs fuse, and one after. */
import type { GraphArc } from '../drawing/graphFigures';
import { Elimination, START, type EliminationStep, type WrittenArc } from './elimination';
import { diagramOf, markingArc, markingNode, markingText, type Diagram, type Notation } from './markingDiagram';
import { breadthFirst, canBeDrawn } from './unfolding';

/** Of a larger graph, a step shows only the marking that goes and its neighbours. */
const MAX_SHOWN_WHOLE = 12;
const MAX_CALCULATIONS = 60;

export interface EliminationReport {
  /** The steps are counted from 0. The last shows the result. */
  lastStep: number;
  vanishingCount: number;
  /** The marking that this step is about. Its rank is counted from 1. */
  marking?: { number: number; rank: number; text: string; arcsIn: number; arcsOut: number; loop?: string };
  /** There are none before the arcs fuse. The start has no `from`. */
  calculations: { from?: string; to: string; calculation: string; dropped: boolean }[];
  calculationCount: number;
  /** There is none if it is too dense to draw. */
  diagram?: Diagram;
}

/** The two diagrams of a marking have the same arcs, with some hidden, so the markings keep their order. */
function stepDiagram(
  notation: Notation,
  elimination: Elimination,
  step: EliminationStep | undefined,
  fused: boolean,
): Diagram | undefined {
  const { removed = [], fusions = [] } = step ?? {};
  const isWhole = !step || notation.graph.explored.edges.size <= MAX_SHOWN_WHOLE;
  const targets = (arcs: WrittenArc[]): number[] => arcs.map(({ to }) => to);
  const replaced = fusions.flatMap(({ earlier }) => earlier ?? []);
  const kept = (marking: number): WrittenArc[] =>
    elimination.arcsFrom(marking).filter((arc) => !fusions.some((fusion) => fusion.arc === arc));
  const successors = (marking: number): number[] =>
    targets([...removed, ...replaced].filter(({ from }) => from === marking).concat(kept(marking)));

  const sources = removed.filter(({ to, from }) => to === step?.marking && from !== to).map(({ from }) => from);
  const inOrder = isWhole
    ? breadthFirst({ successors }, [START])
    : [...new Set([...sources, step.marking, ...targets(removed)])];
  const markings = inOrder.filter((marking) => marking !== START);
  const unchanged = isWhole ? inOrder.flatMap(kept) : [];
  const all = [...unchanged, ...replaced, ...removed, ...fusions.map(({ arc }) => arc)];
  if (!canBeDrawn({ successors: (marking) => targets(all.filter(({ from }) => from === marking)) }, markings))
    return undefined;

  const written = (arc: WrittenArc): GraphArc => markingArc(arc, arc.text);
  const nodes = markings.map((marking) => ({
    ...markingNode(notation, marking, successors(marking)),
    faint: fused && marking === step?.marking,
  }));
  const arcs = [
    ...unchanged.map(written),
    ...replaced.map((arc) => ({ ...written(arc), hidden: fused })),
    ...removed.map((arc) => ({ ...written(arc), emphasised: true, hidden: fused })),
    ...fusions.map(({ arc }) => ({ ...written(arc), emphasised: true, hidden: !fused })),
  ];
  return diagramOf({ nodes, arcs });
}

export function eliminationReport(notation: Notation, wantedStep: number): EliminationReport {
  const elimination = new Elimination(notation.graph);
  const { order } = elimination;
  const [done, fused] = [Math.floor(wantedStep / 2), wantedStep % 2 === 1];
  for (const marking of order.slice(0, done)) elimination.eliminate(marking);
  const step = done < order.length ? elimination.eliminate(order[done]) : undefined;
  const fusions = fused && step ? step.fusions : [];
  return {
    lastStep: 2 * order.length,
    vanishingCount: order.length,
    marking: step && {
      number: step.marking,
      rank: done + 1,
      text: markingText(notation, step.marking),
      arcsIn: step.removed.filter(({ from }) => from !== step.marking).length,
      arcsOut: step.removed.filter(({ to }) => to !== step.marking).length,
      loop: step.removed.find(({ from, to }) => from === to)?.text,
    },
    calculations: fusions.slice(0, MAX_CALCULATIONS).map(({ arc: { from, to }, calculation, dropped }) => ({
      from: from === START ? undefined : markingText(notation, from),
      to: markingText(notation, to),
      calculation,
      dropped,
    })),
    calculationCount: fusions.length,
    diagram: stepDiagram(notation, elimination, step, fused),
  };
}
