import { useViewport, useViewportStore } from '@xyflow/react';
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import { rename, setField } from '../../model/document/edits';
import { readField } from '../../model/document/elements';
import type { Arc, Node, Point } from '../../model/document/model';
import { ModelError } from '../../model/problem';
import { edit, endGesture, undo } from '../../store/document';
import { editInPlace } from '../../store/editor';
import { notify } from '../../store/notices';
import type { FieldSpec } from './kinds/editing';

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
  const viewport = useViewport();
  const paneWidth = useViewportStore((pane) => pane.width);
  const paneHeight = useViewportStore((pane) => pane.height);
  const form = useRef<HTMLFormElement>(null);
  const closed = useRef(false);
  const [refusal, setRefusal] = useState<string>();

  function close(): void {
    closed.current = true;
    endGesture();
    editInPlace(undefined);
  }

  /** A new arc's value is only a placeholder, so without the user's word the arc goes too. */
  function cancel(): void {
    if (element.type === 'arc' && gesture) undo();
    close();
  }

  /** Keeps the fields and closes. A name that is taken keeps the editor open, unless the user is leaving anyway. */
  function commit(leaving: boolean): void {
    if (closed.current || !form.current) return;
    const values = new FormData(form.current);
    const text = (field: string): string => String(values.get(field)).trim();
    const step = gesture ?? element.id;
    edit(
      (draft) => fields.forEach(({ field }) => field !== 'name' && setField(draft, element.id, field, text(field))),
      step,
    );
    try {
      if (values.has('name')) edit((draft) => rename(draft, element.id, text('name')), step);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      if (!leaving) return setRefusal(error.message);
      notify({ title: `The name was not changed. ${error.message}` });
    }
    close();
  }

  const leave = useEffectEvent((event: Event) => !form.current?.contains(event.target as Element) && commit(true));
  useEffect(() => {
    const input = form.current?.elements.namedItem(first) as HTMLInputElement;
    input.focus({ preventScroll: true });
    if (typed === undefined) input.select();
    const listening = new AbortController();
    for (const type of ['pointerdown', 'focusin'])
      addEventListener(type, (event) => leave(event), { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, [first, typed]);

  const width = fields.length * FIELD_WIDTH + 8;
  const within = (start: number, size: number, room: number): number =>
    Math.max(4, Math.min(room - size - 4, start - size / 2));
  const style = {
    width,
    left: within(at.x * viewport.zoom + viewport.x, width, paneWidth),
    top: within(at.y * viewport.zoom + viewport.y - 8, HEIGHT, paneHeight),
  };
  return (
    <form
      ref={form}
      className="in-place island"
      aria-label="Edit in place"
      style={style}
      onKeyDown={(event) => {
        if (event.key === 'Escape') cancel();
        if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
        event.preventDefault();
        commit(false);
      }}
    >
      <div className="row">
        {fields.map(({ field, label, placeholder }) => (
          <label key={field}>
            <span>{label}</span>
            <input
              className="input expression"
              name={field}
              placeholder={placeholder}
              defaultValue={(field === first && typed) || readField(element, field)}
              spellCheck={false}
              autoComplete="off"
              autoCapitalize="off"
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
