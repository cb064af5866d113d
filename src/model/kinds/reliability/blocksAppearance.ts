/** A block diagram from left to right: blocks in series in a row, and those in parallel above each other. */
import type { Gate } from '../../document/model';
import type { ArrangedAppearance, Arrangement, NodeAppearance, Overlay } from '../../drawing/appearance';
import { ORIGIN } from '../../drawing/geometry';
import { circlePath, rectanglePath, textWidth } from '../../drawing/marks';
import {
  branchesOf,
  failingLines,
  heightOf,
  lettering,
  nameLine,
  shape,
  gateLines,
  titleLine,
  valueLine,
  votes,
  widthOf,
  wire,
  type Branch,
} from './figures';
import { copiesOf } from './hierarchy';

const SWITCH = 'M-19 -8L-8 -8L9 0L21 0M-19 8L-8 8';
const [BLOCK, LEAD, GAP, VOTER, DOT] = [38, 16, 12, 42, 12];

/** What a part takes up along its line, and above and below it. */
interface Piece {
  width: number;
  above: number;
  below: number;
  /** Draws it with its line starting at a point. */
  put(x: number, y: number): void;
}

function pieceOf(
  branch: Branch,
  overlay: Overlay,
  { figures, wires }: Arrangement,
  again: (input: Branch) => Piece,
): Piece {
  const { node, inputs, isTransfer } = branch;
  const { id } = node;
  const line = (x: number, y: number, length: number): number => wires.push(wire({ x, y }, { x: x + length, y }));
  if (inputs.length === 0) {
    const { text } = titleLine(node);
    const caption = [
      ...(node.type === 'component' ? failingLines(node) : [nameLine(isTransfer ? 'as elsewhere' : 'empty', 12)]),
      valueLine(id, overlay, 'works '),
    ];
    const box = Math.max(76, textWidth(text, 14) + 20);
    const marks = [
      ...shape(rectanglePath(ORIGIN, box, BLOCK), id, overlay, node.type === 'gate' ? undefined : 0),
      lettering(text, 14),
    ];
    const appearance: NodeAppearance = {
      outline: { round: false, width: box, height: BLOCK },
      marks,
      caption,
      captionAt: { x: 0, y: BLOCK / 2 + 3 + heightOf(caption) / 2 },
    };
    const width = Math.max(box, widthOf(caption)) + 2 * LEAD;
    return {
      width,
      above: BLOCK / 2,
      below: BLOCK / 2 + 3 + heightOf(caption),
      put(x, y) {
        line(x, y, width);
        figures.push({ id, centre: { x: x + width / 2, y }, appearance });
      },
    };
  }

  // A group ends in a dot, a voter or a changeover switch that stands for it.
  const gate = node as Gate;
  const { rule } = gate;
  const isDot = rule === 'series' || rule === 'parallel';
  const size = isDot ? DOT : VOTER;
  // No wiring shows how the copies of a lone block are joined.
  const joined =
    isDot && inputs.some((input) => copiesOf(input.node))
      ? [{ ...nameLine(`in ${rule}`, 12), fill: 'muted' as const }]
      : [];
  const caption = [nameLine(node.name, 12), ...joined, ...gateLines(gate), valueLine(id, overlay)];
  const count = votes(gate, inputs);
  const marks = [
    ...shape(circlePath(ORIGIN, size / 2), id, overlay, isDot ? 7 : undefined),
    ...(rule === 'kOfN' ? [lettering(count, count.length > 5 ? 10 : 13)] : []),
    ...(rule === 'standby' ? [{ ...wire(), d: SWITCH }] : []),
  ];
  const appearance: NodeAppearance = {
    outline: { round: true, width: size, height: size },
    marks,
    caption,
    captionAt: { x: 0, y: size / 2 + 4 + heightOf(caption) / 2 },
  };
  const end = Math.max(size, widthOf(caption)) + GAP;
  const pieces = inputs.map(again);
  const sum = (of: (piece: Piece) => number): number => pieces.reduce((total, piece) => total + of(piece), 0);
  const most = (of: (piece: Piece) => number): number => Math.max(...pieces.map(of));
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  const isRow = rule === 'series';
  const span = isRow ? 0 : sum(({ above, below }) => above + below + GAP) - GAP - first.above - last.below;
  const inner = isRow ? sum(({ width }) => width) : most(({ width }) => width) + LEAD;
  return {
    width: inner + end,
    above: Math.max(size / 2, isRow ? most(({ above }) => above) : span / 2 + first.above),
    below: Math.max(size / 2 + 4 + heightOf(caption), isRow ? most(({ below }) => below) : span / 2 + last.below),
    put(x, y) {
      figures.push({ id, centre: { x: x + inner + end / 2, y }, appearance });
      line(x + inner, y, end);
      if (isRow) return void pieces.reduce((left, piece) => (piece.put(left, y), left + piece.width), x);
      line(x, y, LEAD);
      let level = y - span / 2 - first.above;
      for (const piece of pieces) {
        level += piece.above;
        const left = x + LEAD + (inner - LEAD - piece.width) / 2;
        wires.push(
          wire({ x: x + LEAD, y }, { x: x + LEAD, y: level }, { x: left, y: level }),
          wire({ x: left + piece.width, y: level }, { x: x + inner, y: level }, { x: x + inner, y }),
        );
        piece.put(left, level);
        level += piece.below + GAP;
      }
    },
  };
}

export const blocksAppearance: ArrangedAppearance = {
  arranged(model, overlay) {
    const arrangement: Arrangement = { figures: [], wires: [], corners: [] };
    const piece = (branch: Branch): Piece => pieceOf(branch, overlay, arrangement, piece);
    let y = 0;
    for (const { width, above, below, put } of branchesOf(model).map(piece)) {
      put(0, y + above);
      for (const x of [0, width]) {
        arrangement.wires.push({ type: 'path', d: circlePath({ x, y: y + above }, 3.5), fill: 'ink' });
        arrangement.corners.push({ x, y: y + above });
      }
      y += above + below + 4 * GAP;
    }
    return arrangement;
  },
};
