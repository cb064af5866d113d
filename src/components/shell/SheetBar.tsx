import { ChevronDown, ChevronUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { changeScreen, useScreen } from '../../store/screen';
import { IconButton } from '../controls/IconButton';

const PARTS = { answers: 'Answers', views: 'Views', details: 'Details' } as const;

/** On a phone, it chooses what the sheet under the drawing shows. Larger screens show all three at once, and hide it. */
export function SheetBar(): ReactNode {
  const sheet = useScreen((screen) => screen.sheet);
  const presenting = useScreen((screen) => screen.presenting);
  const parts = (Object.keys(PARTS) as (keyof typeof PARTS)[]).filter((part) => part !== 'details' || !presenting);
  return (
    <nav className="sheet-bar" aria-label="Sheet">
      {parts.map((part) => (
        <button key={part} type="button" aria-current={part === sheet} onClick={() => changeScreen({ sheet: part })}>
          {PARTS[part]}
        </button>
      ))}
      <IconButton
        icon={sheet ? ChevronDown : ChevronUp}
        label={sheet ? 'Fold the sheet' : 'Open the sheet'}
        onClick={() => changeScreen({ sheet: sheet ? undefined : 'answers' })}
      />
    </nav>
  );
}
