/** How curves are told apart in black and white. */

export const BLACK = '#000000';
export const GREY = '#808080';

const DASHES = ['solid', '9px,5px', '2px,4px', '12px,4px,2px,4px'];
const SYMBOLS = ['circle', 'square', 'triangle-up', 'diamond', 'triangle-down'];
/** The markers on a curve whose points need not all be marked. */
const MARKERS = 10;

/**
 * A black line with its own dashes. Markers are added if there are more curves than kinds of dash, or if the points
 * are marked on the screen. No two of the first 40 curves look alike.
 */
export function printStyle(index: number, count: number, dotted: boolean, shape: string): object {
  const isOpen = Math.floor(index / (DASHES.length * SYMBOLS.length)) % 2 === index % 2;
  const symbol = SYMBOLS[index % SYMBOLS.length] + (isOpen ? '-open' : '');
  return {
    mode: dotted || count > DASHES.length ? 'lines+markers' : 'lines',
    line: { color: BLACK, width: 1.5, dash: DASHES[index % DASHES.length], shape },
    marker: { color: BLACK, size: 7, symbol, maxdisplayed: dotted ? 3 * MARKERS : MARKERS },
  };
}
