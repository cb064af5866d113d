import type { ReactNode } from 'react';
import type { Model } from '../../model/document/model';
import type { Scene } from '../../model/drawing/scene';
import type { Side } from '../../model/kinds/common/editing';
import { definitionOf } from '../../model/kinds/registry';
import { useEditor } from '../../store/editor';
import { SIDES, zoneNear } from './dropZones';

const DIRECTIONS: Record<Side, [x: number, y: number]> = {
  left: [-1, 0],
  right: [1, 0],
  above: [0, -1],
  below: [0, 1],
};
const [GAP, THICKNESS, LENGTH] = [6, 12, 40];

/** While something is carried, it shows the zones of the nearest element, and says what the chosen one does. */
export function DropZoneMarks({ model, scene }: { model: Model; scene: Scene }): ReactNode {
  const carried = useEditor((editor) => editor.carried);
  const chosen = carried && zoneNear(model, scene, carried.dropped, carried.at);
  const figure = scene.nodes.find(({ id }) => id === chosen?.target);
  if (!carried || !chosen || !figure) return null;
  const { dropping } = definitionOf(model).editing;
  const { centre, outline } = figure;
  const sides = SIDES.filter((side) => dropping?.zoneAt(model, carried.dropped, figure.id, side)?.side === side);
  return (
    <svg className="drawing drop-zones" aria-hidden>
      {sides.map((side) => {
        const [dx, dy] = DIRECTIONS[side];
        const [width, height] = dx === 0 ? [LENGTH, THICKNESS] : [THICKNESS, LENGTH];
        const x = centre.x + dx * ((outline.width + width) / 2 + GAP) - width / 2;
        const y = centre.y + dy * ((outline.height + height) / 2 + GAP) - height / 2;
        return (
          <rect
            key={side}
            className={side === chosen.side ? 'chosen' : undefined}
            {...{ x, y, width, height }}
            rx={5}
          />
        );
      })}
      <text x={carried.at.x} y={carried.at.y - 26}>
        {chosen.label}
      </text>
    </svg>
  );
}
