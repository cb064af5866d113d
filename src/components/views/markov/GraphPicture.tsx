import { useMemo, type ReactNode } from 'react';
import { shortened } from '../../../model/base/notation';
import { nameOf } from '../../../model/document/elements';
import { wrapped } from '../../../model/drawing/marks';
import { pictureFrame } from '../../../model/formats/picture/svg';
import { fitsInState } from '../../../model/kinds/chain/appearance';
import { sceneOf } from '../../../model/kinds/scene';
import type { Diagram } from '../../../model/reports/stateSpace';
import { Marks } from '../../canvas/Marks';

export const MARKING_COLOURS = { tangible: 0, vanishing: 1 };
/** Text is not shrunk past reading. A larger picture scrolls. */
const SMALLEST_SCALE = 0.58;

export function GraphPicture({
  diagram,
  chosen,
  onChoose,
}: {
  diagram: Diagram;
  chosen?: number;
  onChoose: (marking: number) => void;
}): ReactNode {
  const { model, vanishing, partial } = diagram;
  const scene = useMemo(() => {
    const colours = new Map(
      model.nodes.map(({ id }) => [id, MARKING_COLOURS[vanishing.includes(id) ? 'vanishing' : 'tangible']]),
    );
    const overlay = { values: new Map(), doubtful: false, colours, partial };
    if (model.nodes.every(({ name }) => fitsInState(name))) return sceneOf(model, overlay);
    // Markings too long for a circle are numbered, and written beside it.
    const captions = new Map(model.nodes.map(({ id, name }) => [id, wrapped(shortened(name, 120), 14, 130)]));
    const nodes = model.nodes.map((node) => ({ ...node, name: `M_${node.id}` }));
    return sceneOf({ ...model, nodes }, { ...overlay, captions });
  }, [model, vanishing, partial]);
  const { x, y, width, height } = pictureFrame(scene.bounds);
  return (
    <div className="graph-picture" tabIndex={0}>
      <svg
        viewBox={`${x} ${y} ${width} ${height}`}
        style={{ minWidth: SMALLEST_SCALE * width, minHeight: SMALLEST_SCALE * height, maxHeight: height }}
        aria-hidden
      >
        {[...scene.arcs, ...scene.entries].map(({ marks, label }, i) => (
          <Marks key={i} marks={[...marks, ...(label?.marks ?? [])]} />
        ))}
        <Marks marks={scene.nodes.flatMap(({ label }) => label?.marks ?? [])} />
        {scene.nodes.map(({ id, centre, outline, marks }) => (
          <g
            key={id}
            className="marking"
            transform={`translate(${centre.x} ${centre.y})`}
            onClick={() => onChoose(Number(id))}
          >
            <title>{nameOf(model, id)}</title>
            <Marks
              marks={marks.map((mark) =>
                mark.type === 'path' && mark.stroke && vanishing.includes(id) ? { ...mark, stroke: 'paper' } : mark,
              )}
            />
            {vanishing.includes(id) && <circle className="vanishing" r={outline.width / 2} />}
            {Number(id) === chosen && <circle className="chosen" r={outline.width / 2 + 5} />}
          </g>
        ))}
      </svg>
    </div>
  );
}
