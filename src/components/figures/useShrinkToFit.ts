import { useLayoutEffect, useRef, type RefObject } from 'react';

/** KaTeX writes 1.21 times as large as the text around it, so this gives symbols of 14 px. */
const SMALLEST_SIZE = 11.6;
/** The frame's padding does not shrink with the type. */
const MARGIN = 0.96;

/** Makes the type of a formula smaller, as far as it stays legible, where its frame would cut it off. */
export function useShrinkToFit(content: string): RefObject<HTMLDivElement | null> {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const frame = ref.current as HTMLElement;
    const fit = (): void => {
      frame.style.fontSize = '';
      if (frame.scrollWidth <= frame.clientWidth) return;
      const size = parseFloat(getComputedStyle(frame).fontSize);
      const fitting = (MARGIN * size * frame.clientWidth) / frame.scrollWidth;
      frame.style.fontSize = `${Math.min(size, Math.max(SMALLEST_SIZE, fitting))}px`;
    };
    const observer = new ResizeObserver(() => requestAnimationFrame(fit));
    observer.observe(frame.parentElement as HTMLElement);
    void document.fonts.ready.then(fit);
    return () => observer.disconnect();
  }, [content]);
  return ref;
}
