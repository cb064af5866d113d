import type { ReactNode } from 'react';
import { counted } from '../../model/base/numbers';
import { setField } from '../../model/document/edits';
import { readField } from '../../model/document/elements';
import type { Model } from '../../model/document/model';
import { describeUntyped, untypedValues } from '../../model/document/untyped';
import { edit, select } from '../../store/document';
import { useEditor } from '../../store/editor';
import { changeScreen } from '../../store/screen';
import { Action } from '../controls/Action';
import { focusField } from '../controls/fields';

/** Stands above the answers for as long as they rest on a value that the user never typed. */
export function UntypedValues({ model }: { model: Model }): ReactNode {
  const editedId = useEditor((editor) => editor.editing?.id);
  const untyped = untypedValues(model).filter(({ element }) => element.id !== editedId);
  if (untyped.length === 0) return null;
  const [{ element, field }] = untyped;
  const goTo = (): void => {
    if (element.type === 'parameter') return focusField(element.id, field);
    select([element.id]);
    changeScreen({ sheet: 'details' });
    focusField(element.id, field);
  };
  return (
    <div className="caution untyped small" role="note" aria-label="Values that were never typed">
      <p>
        {describeUntyped(model, element, field)}
        {untyped.length > 1 && ` The same holds for ${counted(untyped.length - 1, 'other value')}.`}
      </p>
      <div className="row">
        <Action run={goTo}>Set it</Action>
        <Action run={() => edit((draft) => setField(draft, element.id, field, readField(element, field)))}>
          Keep it
        </Action>
      </div>
    </div>
  );
}
