import { useCallback, useState } from 'react';
import { minus } from '../../../model/drawing/geometry';
import type { Size } from '../../../model/drawing/layeredLayout';
import type { NodeFigure, Scene } from '../../../model/drawing/scene';
import { fitted, lookingAt, READABLE, shows, type Camera } from './camera';

/** Below this scale a whole graph shows nothing but its outline, so it opens on a part of itself. */
const SMALLEST_OVERVIEW = 0.3;

interface Subject {
  scene: Scene;
  screen: Size;
  /** The node that is kept on screen. */
  focus?: NodeFigure;
  /** The node is kept large enough to read too. */
  follows: boolean;
}

interface State extends Subject {
  camera: Camera;
  /** The user has moved the camera since the graph was last fitted. */
  moved: boolean;
}

const isSameGraph = (a: Scene, b: Scene): boolean =>
  a.nodes.length === b.nodes.length && a.nodes.every(({ id }, i) => id === b.nodes[i].id);

function opening({ scene: { bounds, nodes }, screen, focus, follows }: Subject): Camera {
  const whole = fitted(bounds, screen);
  // A graph that is a little smaller than is easy to read is still better seen whole.
  if (whole.scale >= (follows ? 0.75 * READABLE : SMALLEST_OVERVIEW)) return whole;
  return lookingAt((focus ?? nodes[0]).centre, READABLE, bounds, screen);
}

/** The camera after the graph, the size of the screen or the focus has changed. */
function adjusted(before: State, now: Subject): State {
  const { scene, screen, focus } = now;
  let { camera } = before;
  if (scene !== before.scene || screen !== before.screen) {
    const earlier = before.scene.nodes.find(({ id }) => id === focus?.id);
    if (!before.moved || !(earlier || isSameGraph(scene, before.scene)))
      return { ...now, camera: opening(now), moved: false };
    // A marking stays where it was on screen while the graph is laid out again about it.
    if (focus && earlier) camera = { ...camera, ...minus(camera, minus(earlier.centre, focus.centre)) };
  }
  if (!focus || focus.id === before.focus?.id) return { ...now, camera, moved: before.moved };
  const scale = camera.scale < 0.75 * READABLE ? READABLE : camera.scale;
  const centred = lookingAt(focus.centre, scale, scene.bounds, screen);
  const middleOfScreen = { width: 0.7 * screen.width, height: 0.7 * screen.height };
  const stays = scale === camera.scale && shows(camera, { ...focus.centre, ...focus.outline }, middleOfScreen);
  return { ...now, camera: stays ? camera : centred, moved: before.moved };
}

/** It shows the whole graph until the user moves it, or until a node must be brought into view. */
export function useCamera(subject: Subject): {
  camera: Camera;
  move: (change: (camera: Camera) => Camera) => void;
} {
  const [stored, setState] = useState<State>(() => ({ ...subject, camera: opening(subject), moved: false }));
  let state = stored;
  if (stored.scene !== subject.scene || stored.screen !== subject.screen || stored.focus !== subject.focus) {
    state = adjusted(stored, subject);
    setState(state);
  }
  const move = useCallback(
    (change: (camera: Camera) => Camera) =>
      setState((before) => {
        const camera = change(before.camera);
        const whole = fitted(before.scene.bounds, before.screen);
        return {
          ...before,
          camera,
          moved: camera.x !== whole.x || camera.scale !== whole.scale || camera.y !== whole.y,
        };
      }),
    [],
  );
  return { camera: state.camera, move };
}
