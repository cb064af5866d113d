import type { ReactNode } from 'react';
import { setField } from '../../model/document/edits';
import type { Note } from '../../model/document/model';
import { edit, endGesture } from '../../store/document';
import { fieldId } from '../controls/fields';
import { DeleteSelection } from './ElementSection';
import { Strip } from './Strip';

export function NoteSection({ note: { id, text } }: { note: Note }): ReactNode {
  return (
    <Strip title="Note" actions={<DeleteSelection />}>
      <textarea
        className="input"
        aria-label="Text of the note"
        data-live
        rows={2}
        value={text}
        onChange={({ target }) => edit((draft) => setField(draft, id, 'text', target.value), fieldId(id, 'text'))}
        onBlur={endGesture}
      />
    </Strip>
  );
}
