/** How the nodes, the arrows and the labels of a computed graph look. */
import type { Point } from '../document/model';
import { along, distance, endOf, leftOf, minus, unit, type Curve } from './geometry';
import type { Label } from './labels';
import type { Size } from './layeredLayout';
import {
  circlePath,
  curvePath,
  linePath,
  polygonPath,
  rectanglePath,
  rounded,
  textWidth,
  wrapped,
  type Mark,
  type Paint,
} from './marks';

export interface GraphNode {
  id: string;
  text: string;
  colour: number;
  dashed: boolean;
  /** It has a double outline. */
  absorbing: boolean;
  /** It has arcs to nodes that are not drawn, and carries a plus sign. */
  folded: boolean;
  /** It has been removed, and only its name is left to show where it was. */
  faint?: boolean;
}

export interface GraphArc {
  /** An arc that comes from no node marks a start. */
  from?: string;
  to: string;
  name: string;
  value: string;
  emphasised?: boolean;
  /** It takes part in the layout, but is not drawn. */
  hidden?: boolean;
}

const NODE_TEXT = 13;
const LABEL_TEXT = 12.5;
const LINE_HEIGHT = 14;
const STROKE = 1.2;
const CORNER = 6;
const DASH = 7;
const HEAD = { length: 8, halfWidth: 3.4 };

function roundedBoxPath({ width, height }: Size, radius: number): string {
  const [x, y] = [width / 2, height / 2].map(rounded);
  const [innerX, innerY] = [x - radius, y - radius].map(rounded);
  const corner = `A${radius} ${radius} 0 0 1 `;
  return (
    `M${-innerX} ${-y}L${innerX} ${-y}${corner}${x} ${-innerY}L${x} ${innerY}${corner}${innerX} ${y}` +
    `L${-innerX} ${y}${corner}${-x} ${innerY}L${-x} ${-innerY}${corner}${-innerX} ${-y}Z`
  );
}

/** The dashes are separate lines, so every painter can draw them. */
function dashedBoxPath({ width, height }: Size): string {
  const corners = [-1, 1, 1, -1].map((side, i) => ({ x: (side * width) / 2, y: ((i < 2 ? -1 : 1) * height) / 2 }));
  const sides = corners.flatMap((start, i) => {
    const end = corners[(i + 1) % 4];
    const count = Math.round(distance(start, end) / DASH);
    const at = (dashes: number): Point => along(start, minus(end, start), Math.min(1, Math.max(0, dashes / count)));
    return Array.from({ length: count + 1 }, (_, k) => linePath([at(k - 0.28), at(k + 0.28)]));
  });
  return sides.join('');
}

/** The marks are about the node's centre. @param lineWidth is where its text is broken. */
export function nodeFigure(node: GraphNode, lineWidth: number): Size & { marks: Mark[] } {
  const lines = wrapped(node.text, NODE_TEXT, lineWidth);
  const padding = node.absorbing ? 6 : 0;
  const size = {
    width: Math.ceil(Math.max(18, ...lines.map((line) => textWidth(line, NODE_TEXT)))) + 10 + padding,
    height: LINE_HEIGHT * lines.length + 8 + padding,
  };
  const box = roundedBoxPath(size, node.dashed ? 1 : CORNER);
  const texts = lines.map((text, i): Mark => {
    const y = LINE_HEIGHT * (i - (lines.length - 1) / 2);
    return { type: 'text', x: 0, y, text, size: NODE_TEXT, fill: node.faint ? 'pale' : 'ink' };
  });
  if (node.faint)
    return { ...size, marks: [{ type: 'path', d: dashedBoxPath(size), stroke: 'pale', width: 1 }, ...texts] };
  const marks: Mark[] = [
    { type: 'path', d: box, fill: 'paper' },
    { type: 'path', d: box, fill: node.colour, opacity: 0.22 },
    { type: 'path', d: node.dashed ? dashedBoxPath(size) : box, stroke: 'ink', width: STROKE },
    ...texts,
  ];
  if (node.absorbing) {
    const inner = roundedBoxPath({ width: size.width - 6, height: size.height - 6 }, CORNER - 3);
    marks.push({ type: 'path', d: inner, stroke: 'ink', width: 1 });
  }
  if (node.folded) {
    const { x, y } = { x: size.width / 2 + 1, y: size.height / 2 + 1 };
    const plus = `M${x - 3.5} ${y}L${x + 3.5} ${y}M${x} ${y - 3.5}L${x} ${y + 3.5}`;
    marks.push(
      { type: 'path', d: circlePath({ x, y }, 6.5), fill: 'value' },
      { type: 'path', d: plus, stroke: 'paper', width: 1.5 },
    );
  }
  return { ...size, marks };
}

export function arrowFigure(curve: Curve, { emphasised }: GraphArc): Mark[] {
  const paint = emphasised ? 'value' : 'muted';
  const tip = endOf(curve);
  const direction = unit(minus(tip, curve.findLast((point) => distance(point, tip) > HEAD.length / 2) ?? curve[0]));
  const base = along(tip, direction, -HEAD.length);
  const wings = [1, -1].map((side) => along(base, leftOf(direction), side * HEAD.halfWidth));
  return [
    { type: 'path', d: curvePath(curve), stroke: paint, width: emphasised ? 1.5 * STROKE : STROKE },
    { type: 'path', d: polygonPath([tip, ...wings]), fill: paint },
  ];
}

export interface LabelFigure extends Size {
  /** A crowded label hides what it covers, so that it can still be read. */
  at: (centre: Point, crowded?: boolean) => Label;
}

/** The names and the values of some arcs. @param stacked puts each value below its name, and not beside it. */
export function labelFigure(arcs: GraphArc[], stacked: boolean): LabelFigure {
  const gap = 4;
  const rows = arcs
    .flatMap((arc) => {
      const words = (['name', 'value'] as const)
        .filter((part) => arc[part] !== '')
        .map((part) => ({
          text: arc[part],
          fill: (part === 'name' ? 'ink' : arc.emphasised ? 'value' : 'muted') as Paint,
          width: textWidth(arc[part], LABEL_TEXT),
        }));
      return stacked ? words.map((word) => [word]) : [words];
    })
    .filter((row) => row.length > 0);
  const widths = rows.map((row) => row.reduce((sum, word) => sum + word.width + gap, -gap));
  const size = { width: Math.ceil(Math.max(0, ...widths)), height: (LINE_HEIGHT - 1) * rows.length };
  const marksAt = ({ x, y }: Point): Mark[] =>
    rows.flatMap((row, i) =>
      row.map(({ text, fill, width }, k) => ({
        type: 'text',
        x: x + ((k === 0 ? -1 : 1) * (widths[i] - width)) / 2,
        y: y + (LINE_HEIGHT - 1) * (i - (rows.length - 1) / 2),
        text,
        size: LABEL_TEXT,
        fill,
      })),
    );
  return {
    ...size,
    at(centre, crowded = false) {
      const backing: Mark = {
        type: 'path',
        d: rectanglePath(centre, size.width, size.height),
        fill: 'paper',
        opacity: 0.85,
      };
      return {
        box: { ...centre, ...size },
        anchor: centre,
        marks: [...(crowded ? [backing] : []), ...marksAt(centre)],
        crowded,
      };
    },
  };
}
