import { useEffect, type RefObject } from 'react';
import type { Point } from '../../../model/document/model';
import { distance, midpoint, minus } from '../../../model/drawing/geometry';
import { panned, zoomed, type Camera } from './camera';

/** A pointer that has moved fewer pixels than this has clicked, and not dragged. */
const CLICK_DISTANCE = 5;
/** The pixels of scrolling that double the scale. A pinch on a touchpad arrives as a wheel with small steps. */
const DOUBLING = { wheel: 400, pinch: 70 };
const LARGEST_WHEEL_STEP = 0.5;
const LINE_PIXELS = 30;

/** A drag pans, and the wheel or a pinch zooms. A drag does not end in a click. */
export function useGestures(
  ref: RefObject<SVGSVGElement | null>,
  move: (change: (camera: Camera) => Camera) => void,
): void {
  useEffect(() => {
    const element = ref.current;
    if (!element) return;
    const pointers = new Map<number, Point>();
    let dragged = false;
    const pixelOf = ({ clientX, clientY }: MouseEvent): Point => {
      const { left, top, width, height } = element.getBoundingClientRect();
      return { x: clientX - left - width / 2, y: clientY - top - height / 2 };
    };
    const listening = new AbortController();
    const options = { signal: listening.signal, passive: false };

    function onDown(event: PointerEvent): void {
      if (event.button > 1) return;
      pointers.set(event.pointerId, pixelOf(event));
      dragged = pointers.size > 1;
    }
    function onMove(event: PointerEvent): void {
      const before = pointers.get(event.pointerId);
      if (!before) return;
      const now = pixelOf(event);
      dragged ||= distance(before, now) >= CLICK_DISTANCE;
      if (!dragged) return;
      pointers.set(event.pointerId, now);
      const other = [...pointers.values()].find((point) => point !== now);
      if (!other) return move((camera) => panned(camera, minus(now, before)));
      const [middle, factor] = [midpoint(now, other), distance(now, other) / Math.max(1, distance(before, other))];
      move((camera) => zoomed(panned(camera, minus(middle, midpoint(before, other))), factor, middle));
    }
    function onWheel(event: WheelEvent): void {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS);
      const step = -pixels / DOUBLING[event.ctrlKey ? 'pinch' : 'wheel'];
      const factor = 2 ** Math.max(-LARGEST_WHEEL_STEP, Math.min(LARGEST_WHEEL_STEP, step));
      const about = pixelOf(event);
      move((camera) => zoomed(camera, factor, about));
    }
    const onUp = (event: PointerEvent): void => void pointers.delete(event.pointerId);

    element.addEventListener('pointerdown', onDown, options);
    element.addEventListener('wheel', onWheel, options);
    element.addEventListener('click', (event) => dragged && event.stopPropagation(), { ...options, capture: true });
    addEventListener('pointermove', onMove, options);
    addEventListener('pointerup', onUp, options);
    addEventListener('pointercancel', onUp, options);
    return () => listening.abort();
  }, [ref, move]);
}
