import { Maximize, Minus, Plus } from 'lucide-react';
import { memo, useRef, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import type { GraphNode } from '../../../model/drawing/graphFigures';
import type { Size } from '../../../model/drawing/layeredLayout';
import type { Scene } from '../../../model/drawing/scene';
import { Marks } from '../../canvas/Marks';
import { IconButton } from '../../controls/IconButton';
import { fitted, panned, zoomed, type Camera } from './camera';
import { useCamera } from './useCamera';
import { useGestures } from './useGestures';

const ZOOM_STEP = 1.4;
const PAN_STEP = 60;
const RING_GAP = 3.5;

const KEYS: Record<string, (camera: Camera) => Camera> = {
  '+': (camera) => zoomed(camera, ZOOM_STEP),
  '=': (camera) => zoomed(camera, ZOOM_STEP),
  '-': (camera) => zoomed(camera, 1 / ZOOM_STEP),
  ArrowLeft: (camera) => panned(camera, { x: PAN_STEP, y: 0 }),
  ArrowRight: (camera) => panned(camera, { x: -PAN_STEP, y: 0 }),
  ArrowUp: (camera) => panned(camera, { x: 0, y: PAN_STEP }),
  ArrowDown: (camera) => panned(camera, { x: 0, y: -PAN_STEP }),
};

/** It is not rendered again while the camera moves. */
const Drawing = memo(function Drawing({ scene, nodes }: { scene: Scene; nodes: GraphNode[] }): ReactNode {
  return (
    <>
      <Marks marks={scene.arcs.flatMap(({ marks }) => marks)} />
      <Marks marks={scene.arcs.flatMap(({ label }) => label?.marks ?? [])} />
      {scene.nodes.map(({ id, centre, marks }, i) => (
        <g
          key={id}
          className={`graph-node${nodes[i].dashed ? ' vanishing' : ''}${nodes[i].folded ? ' folded' : ''}`}
          data-id={id}
          transform={`translate(${centre.x} ${centre.y})`}
        >
          <title>{nodes[i].text}</title>
          <Marks marks={marks} />
        </g>
      ))}
    </>
  );
});

export interface PictureProps {
  label: string;
  /** The marking that is kept on screen. */
  focus?: number;
  /** That marking has a ring round it, and the arcs out of it stand out. */
  lit: boolean;
  /** That marking matters more than the whole graph, so it is always drawn large enough to read. */
  follows: boolean;
  onChoose: (marking: number) => void;
}

/** A scene that can be panned and zoomed. */
export function GraphPicture({
  scene,
  nodes,
  screen,
  label,
  focus: marking,
  lit,
  follows,
  onChoose,
}: PictureProps & { scene: Scene; nodes: GraphNode[]; screen: Size }): ReactNode {
  const focus = scene.nodes.find(({ id }) => id === String(marking));
  const { camera, move } = useCamera({ scene, screen, focus, follows });
  const svg = useRef<SVGSVGElement>(null);
  useGestures(svg, move);

  function onKeyDown(event: KeyboardEvent): void {
    if (!(event.key in KEYS) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    move(KEYS[event.key]);
  }
  function onClick({ target }: MouseEvent): void {
    const id = (target as Element).closest<SVGElement>('.graph-node')?.dataset.id;
    if (id !== undefined) onChoose(Number(id));
  }
  const { x, y, scale } = camera;
  const leaving = lit && focus ? scene.arcs.filter(({ id }) => id.startsWith(`${focus.id}>`)) : [];
  return (
    <>
      <svg ref={svg} role="img" aria-label={label} tabIndex={0} onKeyDown={onKeyDown} onClick={onClick}>
        <g transform={`translate(${screen.width / 2 - scale * x} ${screen.height / 2 - scale * y}) scale(${scale})`}>
          <Drawing scene={scene} nodes={nodes} />
          <g className="graph-lit">
            <Marks
              marks={leaving.flatMap(({ marks }) =>
                marks.map((mark) =>
                  mark.type === 'path' && mark.stroke
                    ? { ...mark, stroke: 'value', width: 2 }
                    : { ...mark, fill: 'value' },
                ),
              )}
            />
            {lit && focus && (
              <rect
                data-id={focus.id}
                x={focus.centre.x - focus.outline.width / 2 - RING_GAP}
                y={focus.centre.y - focus.outline.height / 2 - RING_GAP}
                width={focus.outline.width + 2 * RING_GAP}
                height={focus.outline.height + 2 * RING_GAP}
                rx={8}
              />
            )}
          </g>
        </g>
      </svg>
      <div className="graph-zoom">
        <IconButton icon={Minus} label="Zoom out of the graph" onClick={() => move(KEYS['-'])} />
        <IconButton icon={Plus} label="Zoom into the graph" onClick={() => move(KEYS['+'])} />
        <IconButton icon={Maximize} label="Fit the graph" onClick={() => move(() => fitted(scene.bounds, screen))} />
      </div>
    </>
  );
}
