import { useState, type ComponentProps, type ReactNode } from 'react';
import { ModelError } from '../../model/base/problem';
import { useTyping } from './useTyping';

interface Props extends Omit<ComponentProps<'input'>, 'value'> {
  value: string;
  /** Throws a ModelError to refuse the text. */
  onCommit: (text: string) => void;
}

/** A field whose text counts only on Enter or on leaving it. Escape takes the typing back. */
export function CommitInput({ value, onCommit, className = '', ...rest }: Props): ReactNode {
  const [draft, setDraft] = useState<{ text: string; of: string; refusal?: string }>();
  const current = draft?.of === value ? draft : undefined;
  const commit = (): boolean => {
    try {
      if (current) onCommit(current.text.trim());
      setDraft(undefined);
      return true;
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      setDraft(current && { ...current, refusal: error.message });
      return false;
    }
  };
  useTyping(current !== undefined, commit);
  return (
    <>
      <input
        className={`input ${className}`}
        value={current?.text ?? value}
        aria-invalid={current?.refusal !== undefined}
        data-live={current ? undefined : ''}
        spellCheck={false}
        autoComplete="off"
        autoCapitalize="off"
        onChange={(event) => setDraft({ text: event.target.value, of: value })}
        onBlur={commit}
        onKeyDown={(event) => {
          if (event.key === 'Enter' && !event.nativeEvent.isComposing && commit()) event.currentTarget.select();
          if (event.key === 'Escape') setDraft(undefined);
          // Ctrl+Z first takes the typing back. After that the field is live, so the key reaches the model's history.
          if (current && event.key === 'z' && (event.ctrlKey || event.metaKey)) {
            event.preventDefault();
            setDraft(undefined);
          }
        }}
        {...rest}
      />
      {current?.refusal && (
        <p className="field-problem" role="alert">
          {current.refusal}
        </p>
      )}
    </>
  );
}
