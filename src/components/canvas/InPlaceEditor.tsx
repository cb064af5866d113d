import { useEffect, useRef, useState, type ReactNode } from 'react';
import { ProblemList } from '../../model/base/problem';
import { rename, setField } from '../../model/document/edits';
import { readField } from '../../model/document/elements';
import type { Arc, Node, Point } from '../../model/document/model';
import type { FieldSpec } from '../../model/kinds/common/editing';
import { edit, endGesture, undo } from '../../store/document';
import { editInPlace, useEditor } from '../../store/editor';
import { notify } from '../../store/notices';
import { convertField } from '../../store/units';
import { AssistedInput } from '../controls/AssistedInput';
import { useTyping } from '../controls/useTyping';
import { useEditorFrame } from './useEditorFrame';

const FIELD_WIDTH = 104;
const HEIGHT = 60;

interface Props {
  element: Node | Arc;
  fields: FieldSpec[];
  at: Point;
  first?: string;
  typed?: string;
  gesture?: string;
}

/** The main fields of an element, over the element itself. Enter or a click elsewhere keeps them, and Escape does not. */
export function InPlaceEditor({ element, fields, at, first = fields[0].field, typed, gesture }: Props): ReactNode {
  const [texts, setTexts] = useState(() =>
    Object.fromEntries(fields.map(({ field }) => [field, (field === first && typed) || readField(element, field)])),
  );
  const form = useRef<HTMLFormElement>(null);
  const closed = useRef(false);
  const touched = useRef(new Set(typed === undefined ? [] : [first]));
  const [refusal, setRefusal] = useState<string>();

  function close(): void {
    closed.current = true;
    endGesture();
    editInPlace(undefined);
    useEditor.setState({ showsToolbar: false });
  }

  /** A new arc's value is only a placeholder, so without the user's word the arc goes too. */
  function cancel(): void {
    if (element.type === 'arc' && gesture) undo();
    close();
  }

  /**
   * Puts the fields that were typed in into the model. Returns why the name was refused, if it was.
   * @param accepted is a field whose value the user has confirmed with Enter.
   */
  function keep(accepted?: string): string | undefined {
    const text = (field: string): string => texts[field].trim();
    const step = gesture ?? element.id;
    const set = fields.filter(({ field }) => field !== 'name' && (touched.current.has(field) || field === accepted));
    edit((draft) => set.forEach(({ field }) => setField(draft, element.id, field, text(field))), step);
    for (const { field } of set) convertField(element.id, field, step);
    const problems = new ProblemList();
    if ('name' in texts) problems.attempt(() => edit((draft) => rename(draft, element.id, text('name')), step));
    return problems.all.at(0)?.message;
  }

  /** Keeps the fields and closes. A name that is taken keeps the editor open, unless the user is leaving anyway. */
  function commit(leaving: boolean, accepted?: string): void {
    if (closed.current) return;
    const refused = keep(accepted);
    if (refused && !leaving) return setRefusal(refused);
    if (refused) notify({ title: `The name was not changed. ${refused}` });
    close();
  }

  useTyping(true, () => {
    const refused = closed.current ? undefined : keep();
    setRefusal(refused);
    return refused === undefined;
  });

  const frame = useEditorFrame(at, { width: fields.length * FIELD_WIDTH + 8, height: HEIGHT }, () => commit(true));
  useEffect(() => {
    const input = form.current?.elements.namedItem(first) as HTMLInputElement;
    input.focus({ preventScroll: true });
    if (typed === undefined) input.select();
  }, [first, typed]);

  return (
    <form
      ref={form}
      {...frame}
      onKeyDown={(event) => {
        if (event.defaultPrevented) return;
        if (event.key === 'Escape') cancel();
        // With nothing typed there is nothing for the field itself to undo, so the model's last change is undone.
        if (event.key === 'z' && (event.ctrlKey || event.metaKey) && touched.current.size === 0) {
          event.preventDefault();
          undo();
          close();
        }
        if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
        event.preventDefault();
        commit(false, (event.target as HTMLInputElement).name);
      }}
    >
      <div className="row">
        {fields.map(({ field, label, placeholder }) => (
          <label key={field}>
            <span>{label}</span>
            <AssistedInput
              name={field}
              element={element}
              field={field}
              placeholder={placeholder}
              value={texts[field]}
              onText={(text) => {
                touched.current.add(field);
                setTexts({ ...texts, [field]: text });
              }}
            />
          </label>
        ))}
      </div>
      {refusal && (
        <p className="field-problem" role="alert">
          {refusal}
        </p>
      )}
    </form>
  );
}
