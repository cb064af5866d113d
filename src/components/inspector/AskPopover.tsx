import { Popover } from 'radix-ui';
import { useEffect, useEffectEvent, useId, useMemo, useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { addMeasure } from '../../model/document/edits';
import { Facts } from '../../model/questions/facts';
import { offerFor } from '../../model/questions/offer';
import { mentionOf, withMention } from '../../model/questions/picking';
import { provideFor, type Reading } from '../../model/questions/reading';
import { edit, useDocument } from '../../store/document';
import { changeScreen } from '../../store/screen';
import { ReadingOptions } from './ReadingOptions';
import { usePicking } from './usePicking';
import './ask.css';

interface Props {
  input: HTMLInputElement;
  text: string;
  setText: (text: string) => void;
  close: () => void;
}

/** The readings of the question that is being typed, with their answers, or else the questions that it may be the start of. */
export function AskPopover({ input, text, setText, close }: Props): ReactNode {
  const id = useId();
  const model = useDocument((state) => state.model);
  const facts = useMemo(() => new Facts(model), [model]);
  const { readings, suggestions, remark } = useMemo(() => offerFor(facts, text), [facts, text]);
  const count = readings.length || suggestions.length;
  const [marked, setMarked] = useState<{ text: string; index: number }>();
  // Of several readings, none is taken until the user has chosen one.
  const active = marked?.text === text ? marked.index : readings.length === 1 ? 0 : undefined;
  const mark = (index: number): void => setMarked({ text, index });
  const anchor = useMemo(() => ({ current: input }), [input]);

  function write(before: string, after = ''): void {
    flushSync(() => setText(before + after));
    input.setSelectionRange(before.length, before.length);
  }

  function add(reading: Reading): void {
    edit((draft) => {
      provideFor(draft, reading);
      addMeasure(draft, reading.name, reading.expression);
    });
    setText('');
    close();
  }

  const choose = (index: number): void =>
    readings.length > 0 ? add(readings[index]) : write(suggestions[index].question);

  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { key, isComposing } = event;
    if (isComposing) return;
    if (key === 'Escape') close();
    else if (count === 0) return;
    else if (key === 'Enter' && active !== undefined) choose(active);
    else if (key === 'Enter' || key === 'ArrowDown') mark(((active ?? -1) + 1) % count);
    else if (key === 'ArrowUp') mark((active || count) - 1);
    else return;
    event.preventDefault();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    input.addEventListener('keydown', listener);
    return () => input.removeEventListener('keydown', listener);
  }, [input]);

  useEffect(() => {
    input.setAttribute('aria-controls', id);
    if (active !== undefined) input.setAttribute('aria-activedescendant', `${id}-${active}`);
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
    return () => ['aria-controls', 'aria-activedescendant'].forEach((name) => input.removeAttribute(name));
  }, [input, id, active]);

  const lit = readings.at(active ?? 0)?.elements;
  useEffect(() => {
    changeScreen({ pointed: lit && new Set(lit) });
    return () => changeScreen({ pointed: undefined });
  }, [lit]);

  const lastMention = useRef<string>(undefined);
  usePicking((element) => {
    const mention = mentionOf(model, element);
    if (mention === undefined) return;
    const [start, end] = [input.selectionStart ?? text.length, input.selectionEnd ?? text.length];
    write(withMention(text.slice(0, start), mention, lastMention.current), text.slice(end));
    lastMention.current = mention;
  });

  const option = (index: number): object => ({
    id: `${id}-${index}`,
    role: 'option',
    'aria-selected': index === active,
    onClick: () => choose(index),
    onMouseMove: () => readings.length > 1 && index !== active && mark(index),
  });
  return (
    <Popover.Root open>
      <Popover.Anchor virtualRef={anchor} />
      <Popover.Portal>
        <Popover.Content
          className="popup ask-popover"
          aria-label="Questions"
          side="bottom"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onMouseDown={(event) => event.preventDefault()}
        >
          <p role="status">{remark}</p>
          <div
            id={id}
            role="listbox"
            aria-label={readings.length > 0 ? 'Readings' : 'Suggestions'}
            hidden={count === 0}
          >
            {readings.length > 0 && <ReadingOptions readings={readings} option={option} />}
            {suggestions.map(({ question, topic }, i) => (
              <div key={question} className="suggestion" {...option(i)}>
                <span>{question}</span> <span className="muted">{topic}</span>
              </div>
            ))}
          </div>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
