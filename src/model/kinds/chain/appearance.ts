import { displayExpression, displayName, shortened } from '../../base/notation';
import { isBlank, nodesOfType, type State } from '../../document/model';
import { decimalOf, type Appearance, type CaptionLine } from '../../drawing/appearance';
import { ORIGIN } from '../../drawing/geometry';
import { BASELINE, circlePath, gaugePath, LINE_WIDTH, textWidth, type Mark } from '../../drawing/marks';

const NAME_SIZE = 15;
const VALUE_SIZE = 11;
const SMALLEST = 36;
const LARGEST = 48;
/** The width of the band along the rim that shows a state's probability. The text stays inside it. */
const GAUGE = 6;

/** A name on one line or, if it is long and has a space, on two of about equal length. */
function nameLines(name: string): string[] {
  const text = shortened(displayName(name), 28);
  const breaks = [...text.matchAll(/ /g)].map(({ index }) => index);
  if (textWidth(text, NAME_SIZE) <= 2 * SMALLEST - 8 || breaks.length === 0) return [shortened(text, 16)];
  const at = breaks.reduce((best, index) =>
    Math.abs(2 * index - text.length) < Math.abs(2 * best - text.length) ? index : best,
  );
  return [text.slice(0, at), text.slice(at + 1)].map((line) => shortened(line, 16));
}

const widthOf = (lines: string[]): number => Math.max(...lines.map((line) => textWidth(line, NAME_SIZE)));
const isZero = (quantity: string): boolean => !isBlank(quantity) && Number(quantity) === 0;

/** The size, up to `most`, at which a line of text at the height y has its corners inside a circle. */
function sizeWithin(radius: number, text: string, y: number, most: number): number {
  const chord = 2 * Math.sqrt(radius ** 2 - (Math.abs(y) + BASELINE * most) ** 2);
  return Math.min(most, chord / textWidth(text, 1));
}

function entryLabel({ initial }: State): CaptionLine[] | undefined {
  if (isBlank(initial) || isZero(initial)) return undefined;
  return Number(initial) === 1 ? [] : [{ text: shortened(displayExpression(initial), 12), size: 12, fill: 'muted' }];
}

export const chainAppearance: Appearance = {
  spacing: 200,

  nodes(model, { values, write = decimalOf, doubtful, current, colours: given }) {
    const states = nodesOfType(model, 'state');
    const colours = given ?? new Map(states.map(({ id }, i) => [id, i]));
    // One size for all states, as in a textbook.
    const radius = Math.round(
      states.reduce(
        (most, { name }) => Math.max(most, Math.min(LARGEST, widthOf(nameLines(name)) / 2 + GAUGE + 4)),
        SMALLEST,
      ),
    );
    const left = new Set(
      model.arcs.filter(({ from, to, value }) => from !== to && !isZero(value)).map(({ from }) => from),
    );
    const firstStarts = states.every(({ initial }) => isBlank(initial));

    return (node) => {
      const colour = colours.get(node.id) ?? 0;
      const probability = values.get(node.id);
      const circle = circlePath(ORIGIN, radius);
      const tint = given ? 0.35 : 0.1 + (doubtful ? 0 : 0.3 * (probability || 0));
      const inner = radius - GAUGE;
      const marks: Mark[] = [
        { type: 'path', d: circle, fill: 'paper' },
        { type: 'path', d: circle, fill: colour, opacity: current?.has(node.id) ? 0.6 : tint },
      ];
      if (probability)
        marks.push({
          type: 'path',
          d: gaugePath(inner, radius, probability),
          fill: colour,
          opacity: doubtful ? 0.2 : 0.9,
        });
      marks.push({ type: 'path', d: circle, stroke: 'ink', width: LINE_WIDTH });
      if (!left.has(node.id))
        marks.push({ type: 'path', d: circlePath(ORIGIN, radius - 3.5), stroke: 'ink', width: 1 });

      const lines = nameLines(node.name);
      const most = lines.length > 1 ? 13 : NAME_SIZE;
      const top = (probability === undefined ? 0 : -7) - ((lines.length - 1) * most) / 2;
      const size = Math.min(...lines.map((text, i) => sizeWithin(inner, text, top + i * most, most)));
      lines.forEach((text, i) =>
        marks.push({ type: 'text', x: 0, y: top + i * most, text, size, fill: 'ink', bold: true }),
      );
      if (probability !== undefined) {
        const text = write(probability, node.id);
        const y = lines.length > 1 ? 13 : 9;
        marks.push({
          type: 'text',
          x: 0,
          y,
          text,
          size: sizeWithin(inner, text, y, VALUE_SIZE),
          fill: doubtful ? 'pale' : 'ink',
        });
      }
      const entry = firstStarts ? (node === states[0] ? [] : undefined) : entryLabel(node as State);
      return { outline: { round: true, width: 2 * radius, height: 2 * radius }, marks, caption: [], entry };
    };
  },

  arcCaption: ({ name, value }) => [
    ...(name ? [{ text: shortened(displayName(name), 24), size: 11, fill: 'muted' as const }] : []),
    isBlank(value)
      ? { text: '?', size: 14, fill: 'problem' }
      : { text: shortened(displayExpression(value), 24), size: 14, fill: 'ink' },
  ],
};
