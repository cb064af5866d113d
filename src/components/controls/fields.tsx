import type { ComponentProps, ReactNode } from 'react';
import { rename, setField } from '../../model/document/edits';
import { readField } from '../../model/document/elements';
import type { Element } from '../../model/document/model';
import { edit, endGesture } from '../../store/document';
import { useResults } from '../../store/results';
import { convertField } from '../../store/units';
import { AssistedInput } from './AssistedInput';
import { CommitInput } from './CommitInput';

type InputProps = Omit<ComponentProps<'input'>, 'value'>;

/** Lets a problem in the list lead to its field. */
export function fieldId(element: string, field: string): string {
  return `${element} ${field}`;
}

/** An expression, which changes the model with each key. */
export function ExpressionInput({
  element,
  field,
  ...rest
}: { element: Element; field: string } & InputProps): ReactNode {
  const problem = useResults(
    (results) =>
      results.problems.find((candidate) => candidate.element === element.id && candidate.field === field)?.message,
  );
  const gesture = fieldId(element.id, field);
  const setText = (text: string): void => edit((draft) => setField(draft, element.id, field, text), gesture);
  return (
    <AssistedInput
      element={element}
      field={field}
      data-field={fieldId(element.id, field)}
      data-live
      value={readField(element, field)}
      problem={problem}
      onText={setText}
      onBlur={() => {
        convertField(element.id, field, gesture);
        endGesture();
      }}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Enter') {
          // This accepts a value that the editor filled in.
          setText(currentTarget.value);
          convertField(element.id, field, gesture);
          currentTarget.select();
        }
        if (key === 'Escape') currentTarget.blur();
      }}
      {...rest}
    />
  );
}

/** A name. It changes only when it is whole, since a rename rewrites expressions. */
export function NameInput({ element, ...rest }: { element: Element } & InputProps): ReactNode {
  return (
    <CommitInput
      data-field={fieldId(element.id, 'name')}
      value={element.name}
      onCommit={(name) => edit((draft) => rename(draft, element.id, name))}
      {...rest}
    />
  );
}

/** Puts the cursor in a field once it has been drawn. Its panel may still have to be fetched, unless the user moves on. */
export function focusField(element: string, field: string): void {
  const waiting = new AbortController();
  const attempt = (): void => {
    const input = document.querySelector<HTMLInputElement>(`[data-field="${fieldId(element, field)}"]`);
    if (!input) return;
    waiting.abort();
    input.closest('details')?.setAttribute('open', '');
    input.focus();
    input.select();
  };
  const observer = new MutationObserver(attempt);
  waiting.signal.addEventListener('abort', () => observer.disconnect());
  setTimeout(() => {
    observer.observe(document.body, { childList: true, subtree: true });
    for (const type of ['pointerdown', 'keydown']) addEventListener(type, () => waiting.abort(), waiting);
    attempt();
  });
}

export function Labelled({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <label className="labelled">
      <span title={label}>{label}</span>
      {children}
    </label>
  );
}
