import { useEffect, useRef, type RefObject } from 'react';
import { useDocument } from '../../store/document';

/** Scrolls to the last item of a list when the user has added one. The ref goes on that item. */
export function useNewestInSight(count: number): RefObject<HTMLDivElement | null> {
  const last = useRef<HTMLDivElement>(null);
  const opened = useDocument((state) => state.opened);
  const before = useRef({ count, opened });
  useEffect(() => {
    if (opened === before.current.opened && count > before.current.count)
      last.current?.scrollIntoView({ block: 'nearest' });
    before.current = { count, opened };
  }, [count, opened]);
  return last;
}
