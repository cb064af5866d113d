/** What the drawings of block diagrams, fault trees and graphs share. */
import { displayExpression, displayName, shortened } from '../../base/notation';
import { elementOf } from '../../document/elements';
import { isBlank, type Failing, type Gate, type Model, type Node, type Point } from '../../document/model';
import { decimalOf, type CaptionLine, type Overlay } from '../../drawing/appearance';
import { LINE_WIDTH, linePath, textWidth, type Mark } from '../../drawing/marks';
import { copiesOf, inputsOf, topOf } from './hierarchy';

/** An element where it stands in the drawing. A gate is unfolded only where it first does. */
export interface Branch {
  node: Node;
  inputs: Branch[];
  /** It is a gate that is unfolded elsewhere. */
  isTransfer: boolean;
}

/** The top, and then whatever is not joined to it. */
export function branchesOf(model: Model): Branch[] {
  const [inputs, seen, fed] = [inputsOf(model), new Set<string>(), new Set(model.arcs.map(({ from }) => from))];
  function branch(node: Node): Branch {
    const isTransfer = node.type === 'gate' && seen.has(node.id);
    seen.add(node.id);
    return {
      node,
      isTransfer,
      inputs: isTransfer ? [] : (inputs.get(node.id) ?? []).map((id) => branch(elementOf(model, id) as Node)),
    };
  }
  return [topOf(model), ...model.nodes.filter(({ id }) => !fed.has(id)), ...model.nodes].flatMap((node) =>
    node && !seen.has(node.id) ? branch(node) : [],
  );
}

export const nameLine = (name: string, size = 14): CaptionLine => ({
  text: shortened(displayName(name), 20),
  size,
  fill: 'ink',
});

const fieldLines = (fields: [lead: string, text: string][]): CaptionLine[] =>
  fields.flatMap(([lead, text]): CaptionLine[] =>
    isBlank(text) ? [] : [{ text: lead + shortened(displayExpression(text), lead ? 12 : 22), size: 12, fill: 'muted' }],
  );

export function failingLines({
  failureProbability = '',
  failureRate = '',
  repairRate = '',
  idleRate = '',
  lifetime = '',
}: Partial<Failing & { idleRate: string }>): CaptionLine[] {
  return fieldLines([
    ['fails with ', failureProbability],
    ['fails at ', failureRate],
    ['', lifetime],
    ['idle at ', idleRate],
    ['repair at ', repairRate],
  ]);
}

/** A name, with the number of copies before it. */
export function titleLine(node: Node): CaptionLine {
  const [line, copies] = [nameLine(node.name), copiesOf(node)];
  return copies ? { ...line, text: `${shortened(displayExpression(copies), 8)} × ${line.text}` } : line;
}

/** As in 2/3 or 2/(n+1), for a gate that needs k of its inputs. */
export function votes({ k }: Gate, inputs: Branch[]): string {
  const counts = inputs.map(({ node }) => copiesOf(node) || '1');
  const whole = counts.reduce((sum, count) => sum + (Number(count) || 0), 0);
  const terms = [...counts.filter((count) => isNaN(Number(count))), ...(whole > 0 ? [whole] : [])];
  const total = shortened(displayExpression(terms.join('+')), 4);
  return `${shortened(displayExpression(k), 3)}/${terms.length > 1 ? `(${total})` : total}`;
}

/** What the symbol of a gate does not show. */
export const gateLines = ({ rule, k, coverage }: Gate): CaptionLine[] =>
  fieldLines(
    rule === 'standby'
      ? [
          ['in use: ', k],
          ['coverage ', coverage],
        ]
      : [],
  );

/** Its room is kept, so that nothing moves when results arrive. */
export function valueLine(id: string, { values, write = decimalOf, doubtful }: Overlay, lead = ''): CaptionLine {
  const value = values.get(id);
  return {
    text: value === undefined ? '' : lead + write(value, id),
    size: 12,
    fill: doubtful ? 'pale' : 'value',
    minWidth: 78 + textWidth(lead, 12),
  };
}

export const widthOf = (lines: CaptionLine[]): number =>
  Math.max(0, ...lines.map(({ text, size, minWidth = 0 }) => minWidth || textWidth(text, size)));
export const heightOf = (lines: CaptionLine[]): number => lines.reduce((sum, { size }) => sum + 1.25 * size, 0);

export const wire = (...points: Point[]): Mark => ({
  type: 'path',
  d: linePath(points),
  stroke: 'ink',
  width: LINE_WIDTH,
});

/** A shape on paper, tinted, and in the colour of a problem if it is down. */
export function shape(d: string, id: string, { down }: Overlay, tint?: number): Mark[] {
  const isDown = down?.has(id);
  return [
    { type: 'path', d, fill: 'paper' },
    ...(isDown || tint !== undefined
      ? [{ type: 'path', d, fill: isDown ? 'problem' : tint, opacity: isDown ? 0.45 : 0.18 } as const]
      : []),
    { type: 'path', d, stroke: isDown ? 'problem' : 'ink', width: LINE_WIDTH },
  ];
}

export const lettering = (text: string, size: number, y = 0): Mark => ({
  type: 'text',
  x: 0,
  y,
  text,
  size,
  fill: 'ink',
});
