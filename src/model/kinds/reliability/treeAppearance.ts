/** A fault tree in the standard symbols, from its top down. */
import type { Gate, GateRule, Point } from '../../document/model';
import type { ArrangedAppearance, Arrangement, NodeAppearance, Overlay } from '../../drawing/appearance';
import { ORIGIN } from '../../drawing/geometry';
import { circlePath, LINE_WIDTH, type Mark } from '../../drawing/marks';
import {
  branchesOf,
  failingLines,
  heightOf,
  lettering,
  shape,
  gateLines,
  titleLine,
  valueLine,
  votes,
  widthOf,
  wire,
  type Branch,
} from './figures';

const [SIZE, LEVEL, GAP] = [44, 100, 18];
const AND = 'M-21 22L-21 -1A21 21 0 0 1 21 -1L21 22Z';
const OR = 'M-21 22C-23 0 -14 -14 0 -22C14 -14 23 0 21 22C10 12 -10 12 -21 22Z';
/** Each gate's outline, and a further line. */
const SYMBOLS: Partial<Record<GateRule, string[]>> = {
  and: [AND],
  pand: [AND, 'M-21 22L0 -22L21 22'],
  or: [OR],
  kOfN: [OR],
  xor: [OR, 'M-21 22L0 -22L21 22'],
  inhibit: ['M0 -22L19 -11L19 11L0 22L-19 11L-19 -11Z'],
  standby: ['M-21 -22L21 -22L21 22L-21 22Z'],
  not: ['M-19 22L0 -12L19 22Z', circlePath({ x: 0, y: -17 }, 5)],
};
const TRANSFER = 'M-21 16L0 -22L21 16Z';

function appearanceOf({ node, inputs, isTransfer }: Branch, overlay: Overlay): NodeAppearance {
  const outline = { round: node.type !== 'gate', width: SIZE, height: SIZE };
  const caption = [
    titleLine(node),
    ...(node.type === 'component' ? failingLines(node) : gateLines(node as Gate)),
    valueLine(node.id, overlay),
  ];
  if (inputs.length === 0 && (isTransfer || node.type !== 'gate'))
    return {
      outline,
      caption,
      captionAt: { x: 0, y: SIZE / 2 + 4 + heightOf(caption) / 2 },
      marks: isTransfer ? shape(TRANSFER, node.id, overlay) : shape(circlePath(ORIGIN, SIZE / 2), node.id, overlay, 0),
    };
  const { rule } = node as Gate;
  const [body = OR, line] = SYMBOLS[rule] ?? [];
  const marks: Mark[] = [
    ...shape(body, node.id, overlay),
    ...(line ? [{ type: 'path', d: line, stroke: 'ink', width: LINE_WIDTH } as const] : []),
    ...(rule === 'kOfN' ? [lettering(votes(node as Gate, inputs), 12, 2)] : []),
    ...(rule === 'and' || rule === 'or' ? [lettering(rule.toUpperCase(), 10, 3)] : []),
    ...(rule === 'standby' ? [lettering('SPARE', 10)] : []),
  ];
  return { outline, caption, marks, captionAt: { x: SIZE / 2 + 6 + widthOf(caption) / 2, y: 0 } };
}

export const treeAppearance: ArrangedAppearance = {
  arranged(model, overlay) {
    const arrangement: Arrangement = { figures: [], wires: [], corners: [] };
    /** Returns the point that it stands at, and where its right edge is. */
    function put(branch: Branch, left: number, y: number): [Point, number] {
      const appearance = appearanceOf(branch, overlay);
      const figure = { id: branch.node.id, centre: ORIGIN, appearance };
      arrangement.figures.push(figure);
      const width = Math.max(SIZE, widthOf(appearance.caption));
      let right = left;
      const points = branch.inputs.map((input) => {
        const [point, edge] = put(input, right, y + LEVEL);
        right = edge + GAP;
        return point;
      });
      const middle = points.length > 0 ? (points[0].x + points[points.length - 1].x) / 2 : left + width / 2;
      // A wire runs straight where it nearly would.
      const x = points.find((point) => Math.abs(point.x - middle) < SIZE / 2)?.x ?? Math.round(middle);
      figure.centre = { x, y };
      for (const point of points)
        arrangement.wires.push(wire({ x, y }, { x, y: y + LEVEL / 2 }, { x: point.x, y: y + LEVEL / 2 }, point));
      return [figure.centre, Math.max(right - GAP, x + (appearance.captionAt?.x ?? 0) + width / 2)];
    }
    branchesOf(model).reduce((left, branch) => put(branch, left, 0)[1] + 4 * GAP, 0);
    return arrangement;
  },
};
