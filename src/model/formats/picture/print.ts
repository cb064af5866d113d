/** What the painters of exported pictures share: the colours, the font and the order of painting. */
import type { Point } from '../../document/model';
import { ORIGIN } from '../../drawing/geometry';
import { paletteColour, type Mark, type Paint } from '../../drawing/marks';
import type { Scene } from '../../drawing/scene';

/** The colours of an exported picture, which is always on white. */
const PRINT = {
  ink: '#1f2430',
  paper: '#ffffff',
  muted: '#636b7a',
  pale: '#b9bec9',
  value: '#4f46c8',
  problem: '#b4420e',
};

export function printColour(paint: Paint, blackAndWhite = false): string {
  if (!blackAndWhite || paint === 'paper') return typeof paint === 'number' ? paletteColour(paint) : PRINT[paint];
  return typeof paint === 'number' || paint === 'pale' ? '#808080' : '#000000';
}

export const FONT_FAMILY = "'Inter Variable', Inter, 'Helvetica Neue', Arial, sans-serif";

const isTint = (mark: Mark): boolean =>
  mark.type === 'path' && typeof mark.fill === 'number' && (mark.opacity ?? 1) < 0.5;

/**
 * Everything in a scene in painting order, as groups of marks with the point that each group is drawn about.
 * In black and white the pale colours of nodes are left out, since a printer would make dots of them.
 */
export function layersOf(
  { nodes, arcs, entries, notes, wires = [], copies = [] }: Scene,
  blackAndWhite: boolean,
): { at: Point; marks: Mark[] }[] {
  const lines = [...arcs, ...entries];
  return [
    { at: ORIGIN, marks: [...wires, ...lines.flatMap(({ marks }) => marks)] },
    ...[...nodes, ...copies, ...notes].map(({ centre, marks }) => ({
      at: centre,
      marks: marks.filter((mark) => !(blackAndWhite && isTint(mark))),
    })),
    { at: ORIGIN, marks: [...nodes, ...copies, ...lines].flatMap(({ label }) => label?.marks ?? []) },
  ];
}
