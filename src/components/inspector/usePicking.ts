import { useEffect, useEffectEvent } from 'react';

const EVENTS = ['pointerdown', 'mousedown', 'touchstart', 'click', 'dblclick'];

/** While the component shows, a click on an element of the drawing picks it, and neither selects it nor takes the cursor. */
export function usePicking(onPick: (id: string) => void): void {
  const pick = useEffectEvent(onPick);
  useEffect(() => {
    function intercept(event: Event): void {
      const id = (event.target as Element).closest<HTMLElement>('.canvas :is(.react-flow__node, .arc, .label, .copy)')
        ?.dataset.id;
      if (!id) return;
      event.stopPropagation();
      if (event.type === 'mousedown') event.preventDefault();
      if (event.type === 'click' && (event as MouseEvent).detail < 2) pick(id);
    }
    for (const type of EVENTS) addEventListener(type, intercept, true);
    return () => EVENTS.forEach((type) => removeEventListener(type, intercept, true));
  }, []);
}
