import { useState, type ReactNode } from 'react';
import { remove, setField } from '../../model/document/edits';
import type { Note } from '../../model/document/model';
import { edit, endGesture, undo } from '../../store/document';
import { editInPlace } from '../../store/editor';
import { useTyping } from '../controls/useTyping';
import { useEditorFrame } from './useEditorFrame';

/** A note's text, over the note. A note that is left empty goes. */
export function NoteEditor({
  note: { id, text: stored, position },
  gesture,
}: {
  note: Note;
  gesture?: string;
}): ReactNode {
  const [before] = useState(stored);
  const [text, setText] = useState(before);
  const keep = (kept: string): void => edit((draft) => setField(draft, id, 'text', kept.trim()), gesture);
  useTyping(text.trim() !== '', () => {
    keep(text);
    return true;
  });

  function close(kept: string): void {
    if (kept.trim() !== '') keep(kept);
    else if (gesture) undo();
    else edit((draft) => remove(draft, [id]));
    endGesture();
    editInPlace(undefined);
  }

  const frame = useEditorFrame(position, { width: 300, height: 100 }, () => close(text));
  return (
    <form {...frame}>
      <label>
        <span>Note (Shift+Enter for a new line)</span>
        <textarea
          className="input"
          rows={3}
          value={text}
          autoFocus
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setText(target.value)}
          onKeyDown={(event) => {
            if (event.key === 'Escape') close(before);
            if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
            event.preventDefault();
            close(text);
          }}
        />
      </label>
    </form>
  );
}
