import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { addParameter } from '../../model/document/edits';
import type { Model } from '../../model/document/model';
import { markUntyped } from '../../model/document/untyped';
import { edit } from '../../store/document';
import { focusField } from '../controls/fields';
import { IconButton } from '../controls/IconButton';
import { prefetchedComponent } from '../controls/lazyComponent';
import { Section } from './Section';

const ParameterRows = prefetchedComponent(async () => (await import('./ParameterRows')).ParameterRows);

function addUntypedParameter(draft: Model): string {
  const id = addParameter(draft);
  markUntyped(draft, id);
  return id;
}

export function ParametersSection({ model }: { model: Model }): ReactNode {
  return (
    <Section
      title="Parameters"
      actions={
        <IconButton icon={Plus} label="Add a parameter" onClick={() => focusField(edit(addUntypedParameter), 'name')} />
      }
    >
      {model.parameters.length === 0 && (
        <p className="muted small">Name a number, such as λ, to use it in rates and to give it a slider.</p>
      )}
      {model.parameters.length > 0 && <ParameterRows model={model} />}
    </Section>
  );
}
