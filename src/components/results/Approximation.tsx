import { EqualApproximately, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Model } from '../../model/document/model';
import { edit } from '../../store/document';
import { IconButton } from '../controls/IconButton';

/** Stands over the results of a model that only approximates another. */
export function Approximation({ model }: { model: Model }): ReactNode {
  if (!model.approximation) return null;
  return (
    <div className="results-notice" role="note">
      <EqualApproximately size={15} aria-hidden />
      <span>
        <strong>An approximation.</strong> {model.approximation}
      </span>
      <div className="spacer" />
      <IconButton
        icon={X}
        label="Take this net as a model of its own"
        onClick={() => edit((draft) => void delete draft.approximation)}
      />
    </div>
  );
}
