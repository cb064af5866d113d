/** Which part of a drawing is on screen. */
import type { Point } from '../../../model/document/model';
import type { Box } from '../../../model/drawing/geometry';
import type { Size } from '../../../model/drawing/layeredLayout';

/** The point of the drawing that is in the middle of the screen, and the pixels to one of its units. */
export interface Camera extends Point {
  scale: number;
}

const MARGIN = 10;
const LARGEST_FIT = 1.35;
const SCALES = { least: 0.02, most: 4 };
/** The smallest scale at which the labels are easy to read. */
export const READABLE = 0.85;

/** The scale at which a box fills the screen. */
export function fillingScale(box: Size, screen: Size): number {
  return Math.min((screen.width - 2 * MARGIN) / box.width, (screen.height - 2 * MARGIN) / box.height);
}

export function fitted(bounds: Box, screen: Size): Camera {
  const scale = Math.max(SCALES.least, Math.min(LARGEST_FIT, fillingScale(bounds, screen)));
  return { x: bounds.x, y: bounds.y, scale };
}

/** Looks at a point, but shows no empty room beyond the bounds that the drawing could fill. */
export function lookingAt(point: Point, scale: number, bounds: Box, screen: Size): Camera {
  const within = (wanted: number, middle: number, length: number, room: number): number => {
    const play = Math.max(0, (length - (room - 2 * MARGIN) / scale) / 2);
    return Math.min(middle + play, Math.max(middle - play, wanted));
  };
  return {
    x: within(point.x, bounds.x, bounds.width, screen.width),
    y: within(point.y, bounds.y, bounds.height, screen.height),
    scale,
  };
}

export function shows({ x, y, scale }: Camera, box: Box, screen: Size): boolean {
  return (
    (2 * Math.abs(box.x - x) + box.width) * scale <= screen.width &&
    (2 * Math.abs(box.y - y) + box.height) * scale <= screen.height
  );
}

/** Moves the drawing by so many pixels. */
export function panned({ x, y, scale }: Camera, by: Point): Camera {
  return { x: x - by.x / scale, y: y - by.y / scale, scale };
}

/** @param about is the pixel that stays still, counted from the middle of the screen. */
export function zoomed(camera: Camera, factor: number, about: Point = { x: 0, y: 0 }): Camera {
  const scale = Math.min(SCALES.most, Math.max(SCALES.least, camera.scale * factor));
  const shift = 1 / camera.scale - 1 / scale;
  return { x: camera.x + about.x * shift, y: camera.y + about.y * shift, scale };
}
