import { useEffect, useMemo, useState } from 'react';
import type { Scene } from '../../model/drawing/scene';

/** So many nodes or arcs are added to the page at a time. Adding thousands at once would freeze it. */
const BATCH = 300;

export const isLarge = ({ nodes, arcs }: Scene): boolean => nodes.length + arcs.length > BATCH;

/** A scene whose nodes, and then arcs, appear a batch at a time. A small scene is whole at once. @param opened starts anew when it changes. */
export function useGradualScene(scene: Scene, opened: number): Scene {
  const total = scene.nodes.length + scene.arcs.length;
  const [progress, setProgress] = useState({ opened, drawn: 0 });
  const drawn = progress.opened === opened ? Math.min(progress.drawn, total) : 0;
  const count = Math.min(total, drawn + BATCH);
  useEffect(() => {
    if (progress.opened === opened && progress.drawn === total) return;
    const timer = setTimeout(setProgress, 0, { opened, drawn: count });
    return () => clearTimeout(timer);
  }, [progress, opened, count, total]);
  return useMemo(
    () =>
      count === total
        ? scene
        : {
            ...scene,
            nodes: scene.nodes.slice(0, count),
            arcs: scene.arcs.slice(0, Math.max(0, count - scene.nodes.length)),
          },
    [scene, count, total],
  );
}
