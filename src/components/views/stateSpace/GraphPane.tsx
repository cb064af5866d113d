import { useEffect, useImperativeHandle, useRef, useState, type ReactNode, type Ref } from 'react';
import type { Size } from '../../../model/drawing/layeredLayout';
import type { Scene } from '../../../model/drawing/scene';
import type { Diagram } from '../../../model/reports/markingDiagram';
import { fillingScale } from './camera';
import { GraphPicture, type PictureProps } from './GraphPicture';
import './graphPane.css';

interface Props extends PictureProps {
  diagram: Diagram;
  stale: boolean;
  /** The first scene is shown whatever its shape, so that a graph does not turn as it grows. */
  keepsDirection?: boolean;
  /** It is given the scene that is on screen. */
  sceneRef?: Ref<Scene | undefined>;
  /** A line of small print below the picture. */
  children?: ReactNode;
}

/** A diagram in the direction that suits the room that it has. */
export function GraphPane({ diagram: latest, stale, keepsDirection, sceneRef, children, ...rest }: Props): ReactNode {
  // Every answer of the worker is a new copy, and an equal one is not drawn again.
  const [diagram, setDiagram] = useState(latest);
  if (latest.signature !== diagram.signature) setDiagram(latest);

  const room = useRef<HTMLDivElement>(null);
  const [screen, setScreen] = useState<Size>();
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const { width, height } = contentRect;
      if (width > 0 && height > 0) setScreen({ width, height });
    });
    if (room.current) observer.observe(room.current);
    return () => observer.disconnect();
  }, []);

  const scaleOf = ({ bounds }: Scene): number => (screen ? fillingScale(bounds, screen) : 0);
  const fitting = diagram.scenes.reduce(
    (best, other, i) => (scaleOf(other) > scaleOf(diagram.scenes[best]) ? i : best),
    0,
  );
  // A graph that changes step by step keeps its first direction for as long as the room stays the same.
  const [kept, setKept] = useState({ width: screen?.width, index: fitting });
  if (kept.width !== screen?.width) setKept({ width: screen?.width, index: fitting });
  const scene = diagram.scenes[keepsDirection ? kept.index : fitting] ?? diagram.scenes[0];
  useImperativeHandle(sceneRef, () => scene, [scene]);
  return (
    <div className={stale ? 'graph-pane stale' : 'graph-pane'}>
      <div className="graph-room" ref={room} />
      {screen && <GraphPicture scene={scene} nodes={diagram.nodes} screen={screen} {...rest} />}
      <div className="graph-caption muted small">{children}</div>
    </div>
  );
}
