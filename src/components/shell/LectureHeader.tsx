import { Eye, EyeOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDocument } from '../../store/document';
import { useScreen } from '../../store/screen';
import { COMMANDS } from './commands';

export function LectureHeader(): ReactNode {
  const title = useDocument((state) => state.model.title);
  const hidden = useScreen((screen) => screen.hidden);
  const embedded = useScreen((screen) => screen.embedded);
  const drawingOnly = useScreen((screen) => screen.drawingOnly);
  return (
    <header className="header">
      <h1 className="spacer">{title || 'Sojourn'}</h1>
      <button type="button" className="button wide-only" onClick={COMMANDS.drawingOnly.run}>
        {drawingOnly ? 'Drawing and views' : 'Only the drawing'}
      </button>
      <button
        type="button"
        aria-label={hidden ? 'Reveal the results' : 'Hide the results'}
        className={hidden ? 'button primary' : 'button'}
        onClick={COMMANDS.hideResults.run}
      >
        {hidden ? <Eye size={16} aria-hidden /> : <EyeOff size={16} aria-hidden />}
        <span className="wide-only">{hidden ? 'Reveal the results' : 'Hide the results'}</span>
      </button>
      {embedded ? (
        <a className="button outlined" href={location.href.replace('&embed', '')} target="_blank" rel="noreferrer">
          Open in Sojourn
        </a>
      ) : (
        <button type="button" className="button outlined" onClick={COMMANDS.present.run}>
          Back to editing
        </button>
      )}
    </header>
  );
}
