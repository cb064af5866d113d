import { useEffect, useEffectEvent } from 'react';
import { registerTyping } from '../../store/typing';

/** Has a field's unfinished text put into the model when that is saved, or the page closes. */
export function useTyping(isTyping: boolean, commit: () => boolean): void {
  const latest = useEffectEvent(commit);
  useEffect(() => (isTyping ? registerTyping(() => latest()) : undefined), [isTyping]);
}
