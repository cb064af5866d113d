import { displayExpression, displayName, shortened } from '../../base/notation';
import { elementOf } from '../../document/elements';
import {
  isBlank,
  isDiscrete,
  nodesOfType,
  type Model,
  type Node,
  type Place,
  type Point,
  type Transition,
} from '../../document/model';
import { decimalOf, type Appearance, type CaptionLine, type NodeAppearance } from '../../drawing/appearance';
import { along, heading, minus, ORIGIN, unit } from '../../drawing/geometry';
import { circlePath, LINE_WIDTH, rectanglePath, textWidth, type Mark } from '../../drawing/marks';

const RADIUS = 21;
const MAX_DOTS = 5;
const LENGTH = 42;
const THICKNESS = { timed: 16, immediate: 6, general: 16 };

const shown = (quantity: string): string => shortened(displayExpression(quantity), 22);
const isDefault = (quantity: string): boolean => isBlank(quantity) || quantity.trim() === '1';

function dots(count: number): Point[] {
  if (count === 1) return [ORIGIN];
  const ring = Math.min(count, 4);
  const first = [0, 0, 0, -Math.PI / 2, Math.PI / 4][ring];
  const around = Array.from({ length: ring }, (_, i) =>
    along(ORIGIN, heading(first + (2 * Math.PI * i) / ring), [0, 0, 7, 8, 9.5, 11.5][count]),
  );
  return count === 5 ? [...around, ORIGIN] : around;
}

function tokenMarks(tokens: string): Mark[] {
  const count = Number(tokens);
  if (Number.isInteger(count) && count >= 0 && count <= MAX_DOTS) {
    return dots(count).map((point) => ({ type: 'path', d: circlePath(point, count === 1 ? 5 : 4), fill: 'ink' }));
  }
  const text = shortened(displayExpression(tokens), 7);
  return [
    {
      type: 'text',
      ...ORIGIN,
      text,
      size: Math.min(15, (15 * (2 * RADIUS - 8)) / textWidth(text, 15)),
      fill: 'ink',
      bold: true,
    },
  ];
}

function placeAppearance({ name, tokens, capacity }: Place, colour: number): NodeAppearance {
  const circle = circlePath(ORIGIN, RADIUS);
  return {
    outline: { round: true, width: 2 * RADIUS, height: 2 * RADIUS },
    marks: [
      { type: 'path', d: circle, fill: 'paper' },
      { type: 'path', d: circle, fill: colour, opacity: 0.24 },
      { type: 'path', d: circle, stroke: 'ink', width: LINE_WIDTH },
      ...tokenMarks(tokens),
    ],
    caption: [
      {
        text: shortened(displayName(name), 22) + (isBlank(capacity) ? '' : ` ≤ ${shown(capacity)}`),
        size: 14,
        fill: 'ink',
      },
    ],
  };
}

function detailsOf(transition: Transition, discrete: boolean): (string | false)[] {
  const { timing, rate, probability, delay, resumes, servers, weight, priority } = transition;
  if (timing === 'general') return [shortened(displayExpression(delay), 30) || 'delay ?', resumes ? 'resumes' : false];
  if (timing === 'immediate')
    return [!isDefault(weight) && `weight ${shown(weight)}`, !isDefault(priority) && `priority ${shown(priority)}`];
  return [
    discrete ? `probability ${shown(probability) || '?'}` : `rate ${shown(rate) || '?'}`,
    !isDefault(servers) && `${/^\s*inf/i.test(servers) ? '∞' : shown(servers)} servers`,
  ];
}

function transitionAppearance(transition: Transition, discrete: boolean, lean: number): NodeAppearance {
  const { name, timing, guard, rotation } = transition;
  const upright = rotation === undefined ? lean > -0.3 : rotation === 0;
  const [width, height] = upright ? [THICKNESS[timing], LENGTH] : [LENGTH, THICKNESS[timing]];
  const notes = [...detailsOf(transition, discrete), !isBlank(guard) && `[${shown(guard)}]`].filter(
    (text) => text !== false,
  );
  return {
    outline: { round: false, width, height },
    marks: [
      {
        type: 'path',
        d: rectanglePath(ORIGIN, width, height),
        fill: timing === 'timed' ? 'paper' : 'ink',
        stroke: 'ink',
        width: timing === 'timed' ? LINE_WIDTH : 0.5,
      },
    ],
    caption: [
      { text: shortened(displayName(name), 22), size: 14, fill: 'ink' },
      ...notes.map((text): CaptionLine => ({ text, size: 12, fill: 'muted' })),
    ],
  };
}

/** For each node, how much more its arcs run across the page than down it. A transition stands across its arcs. */
function sideways(model: Model): Map<string, number> {
  const lean = new Map<string, number>();
  for (const { from, to } of model.arcs) {
    const [a, b] = [from, to].map((id) => (elementOf(model, id) as Node).position ?? ORIGIN);
    const { x, y } = unit(minus(a, b));
    for (const id of [from, to]) lean.set(id, (lean.get(id) ?? 0) + Math.abs(x) - Math.abs(y));
  }
  return lean;
}

export const netAppearance: Appearance = {
  spacing: 115,

  nodes(model, { values, write = decimalOf, doubtful }) {
    const lean = sideways(model);
    const colours = new Map(nodesOfType(model, 'place').map(({ id }, i) => [id, i]));
    return (node) => {
      const appearance =
        node.type === 'place'
          ? placeAppearance(node, colours.get(node.id) ?? 0)
          : transitionAppearance(node as Transition, isDiscrete(model), lean.get(node.id) ?? 0);
      const value = values.get(node.id);
      if (value !== undefined)
        appearance.caption.push({
          text: write(value, node.id),
          size: 12,
          fill: doubtful ? 'pale' : 'value',
          minWidth: 56,
        });
      return appearance;
    };
  },

  arcCaption: ({ value }) => (isDefault(value) ? [] : [{ text: shown(value), size: 13, fill: 'ink' }]),
};
