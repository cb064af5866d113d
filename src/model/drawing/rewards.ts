/** Rewards as text on a drawing. The page fetches this code only when they are asked for. */
import { displayExpression, displayName, shortened } from '../base/notation';
import { nameOf } from '../document/elements';
import { isBlank, type Model } from '../document/model';
import type { CaptionLine, RewardCaptions } from './appearance';
import { boundsOf } from './geometry';
import { textWidth, type Mark } from './marks';
import type { Scene } from './scene';

const SIZE = 12;
const LINE_HEIGHT = 18;

const written = (name: string, amount: string, length: number): string =>
  `${shortened(name, 28)} = ${shortened(displayExpression(amount), length)}`;

function linesOf({ rewards }: Model, id: string): CaptionLine[] {
  return rewards
    .filter(({ amounts }) => !isBlank(amounts[id] ?? ''))
    .map(({ name, amounts }) => ({ text: written(displayName(name), amounts[id], 16), size: SIZE, fill: 'value' }));
}

function withList(scene: Scene, model: Model): Scene {
  // A drawing that arranges itself has no room beside its elements, so what they earn is listed too.
  const withAmounts = scene.wires !== undefined;
  const lines = model.rewards.flatMap(({ name, value, amounts }) => {
    const earned = Object.entries(amounts).filter(([, amount]) => !isBlank(amount));
    return [
      ...(withAmounts ? earned : []).map(([id, amount]) =>
        written(`${displayName(name)}(${nameOf(model, id)})`, amount, 16),
      ),
      ...(isBlank(value)
        ? []
        : [written(displayName(name), value, 70) + (earned.length > 0 ? ', plus the amounts above' : '')]),
    ];
  });
  if (lines.length === 0) return scene;
  const [width, height] = [Math.max(...lines.map((line) => textWidth(line, SIZE))), LINE_HEIGHT * lines.length];
  const marks = lines.map((text, i): Mark => ({
    type: 'text',
    x: 0,
    y: LINE_HEIGHT * (i + 0.5) - height / 2,
    text,
    size: SIZE,
    fill: 'value',
  }));
  const { bounds, copies = [] } = scene;
  const centre = { x: bounds.x, y: bounds.y + (bounds.height + height) / 2 + SIZE };
  return {
    ...scene,
    copies: [...copies, { id: '', centre, outline: { round: false, width, height }, marks }],
    bounds: boundsOf([bounds, { ...centre, width, height }]),
  };
}

export const REWARD_CAPTIONS: RewardCaptions = { linesOf, withList };
