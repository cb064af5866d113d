import { select } from '../../store/document';
import { chooseTool } from '../../store/editor';
import { changeScreen, useScreen } from '../../store/screen';

export function setPresenting(presenting: boolean): void {
  if (useScreen.getState().embedded) return;
  select([]);
  chooseTool('select');
  changeScreen({ presenting, hidden: false, drawingOnly: false });
  // Full screen is a nicety: an iPhone has none, and any browser may refuse.
  const change = presenting
    ? document.documentElement.requestFullscreen?.()
    : document.fullscreenElement && document.exitFullscreen();
  change?.catch(() => {});
}

// The browser takes Escape for itself to leave full screen.
document.addEventListener('fullscreenchange', () => !document.fullscreenElement && setPresenting(false));
