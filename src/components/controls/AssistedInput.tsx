import { Popover } from 'radix-ui';
import {
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import type { Completions } from '../../model/assist/complete';
import type { Preview } from '../../model/assist/preview';
import { formatNumber } from '../../model/base/numbers';
import type { Element } from '../../model/document/model';
import type { Span } from '../../model/expression/syntax';
import { useDocument } from '../../store/document';
import { prefetchedModule } from './lazyComponent';
import './assist.css';

/** The field works without this code, only with no offers and no preview. */
const useAssistance = prefetchedModule(async () => {
  const [{ complete }, { expressionContextOf }, { preview }] = await Promise.all([
    import('../../model/assist/complete'),
    import('../../model/assist/expressionContext'),
    import('../../model/assist/preview'),
  ]);
  return { complete, expressionContextOf, preview };
});

interface Props extends Omit<ComponentProps<'input'>, 'value'> {
  element: Element;
  field: string;
  value: string;
  onText: (text: string) => void;
  /** What the solver found wrong with it. */
  problem?: string;
}

/** Lies exactly over the field's own text, unseen but for the wavy line. */
function Underline({ text, span, scroll }: { text: string; span: Span; scroll: number }): ReactNode {
  return (
    <span className="underline" aria-hidden>
      <span style={{ marginLeft: -scroll }}>
        {text.slice(0, span.start)}
        <u>{text.slice(span.start, span.end) || '\u00a0\u00a0'}</u>
      </span>
    </span>
  );
}

function valueText({ value, initially }: Preview, text: string): string | undefined {
  if (value === undefined || Number(text) === value) return undefined;
  return `= ${formatNumber(value)}${initially ? ' in the initial marking' : ''}`;
}

/** A field for an expression. While it has the cursor it offers names, underlines a fault, and shows its value. */
export function AssistedInput({
  element,
  field,
  value,
  onText,
  problem,
  className = '',
  onBlur,
  onKeyDown,
  ...rest
}: Props): ReactNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const caretAfter = useRef<number>(undefined);
  const [focused, setFocused] = useState(false);
  const [scroll, setScroll] = useState(0);
  const [offer, setOffer] = useState<Completions & { of: string; chosen?: number }>();
  const model = useDocument((state) => (focused ? state.model : undefined));
  const assistance = useAssistance(focused);
  const seen = useMemo(
    () => (model && assistance?.preview(model, element, field, value)) ?? {},
    [assistance, model, element, field, value],
  );
  const offered = offer?.of === value && offer.options.length > 0 ? offer : undefined;
  const fault = offered || seen.conversion ? undefined : (seen.fault?.message ?? problem);
  const remark = fault ?? seen.conversion ?? valueText(seen, value);

  useLayoutEffect(() => {
    if (caretAfter.current !== undefined) input.current?.setSelectionRange(caretAfter.current, caretAfter.current);
    caretAfter.current = undefined;
  });

  function change(text: string, caret: number): void {
    const { model: now } = useDocument.getState();
    const context = assistance?.expressionContextOf(now, element, field);
    setOffer(assistance && context && { ...assistance.complete(now, context, text, caret), of: text });
    onText(text);
  }

  function accept({ start, end, options }: Completions, index: number): void {
    const { text } = options[index];
    caretAfter.current = start + text.length;
    change(value.slice(0, start) + text + value.slice(end), caretAfter.current);
    if (!text.endsWith('(')) setOffer(undefined);
  }

  /** Enter takes only an option that the arrows chose, so that a new name can begin like an old one. */
  function steer({ key, shiftKey }: KeyboardEvent): boolean {
    if (!offered) return false;
    const { chosen, options, whole } = offered;
    const taken =
      key === 'Enter' ? chosen : key === 'Tab' && !shiftKey ? (chosen ?? (whole ? undefined : 0)) : undefined;
    if (taken !== undefined) accept(offered, taken);
    else if (key === 'ArrowDown') setOffer({ ...offered, chosen: ((chosen ?? -1) + 1) % options.length });
    else if (key === 'ArrowUp') setOffer({ ...offered, chosen: (chosen || options.length) - 1 });
    else if (key === 'Escape') setOffer(undefined);
    else {
      if (/^(Enter|Arrow|Home|End)/.test(key)) setOffer(undefined);
      return false;
    }
    return true;
  }

  return (
    <Popover.Root open={focused && Boolean(offered ?? remark)}>
      <Popover.Anchor asChild>
        <span className="assisted">
          <input
            ref={input}
            className={`input expression ${className}`}
            value={value}
            aria-invalid={focused ? fault !== undefined : problem !== undefined}
            aria-autocomplete="list"
            aria-controls={offered && id}
            aria-activedescendant={offered?.chosen === undefined ? undefined : `${id}-${offered.chosen}`}
            aria-describedby={focused && !offered && remark ? id : undefined}
            title={focused ? undefined : problem}
            spellCheck={false}
            autoComplete="off"
            autoCapitalize="off"
            autoCorrect="off"
            onChange={({ target }) => change(target.value, target.selectionStart ?? target.value.length)}
            onFocus={() => setFocused(true)}
            onSelect={({ currentTarget }) => setScroll(currentTarget.scrollLeft)}
            onScroll={({ currentTarget }) => setScroll(currentTarget.scrollLeft)}
            onBlur={(event) => {
              setFocused(false);
              setOffer(undefined);
              onBlur?.(event);
            }}
            onKeyDown={(event) => (steer(event) ? event.preventDefault() : onKeyDown?.(event))}
            {...rest}
          />
          {fault && seen.fault?.span && <Underline text={value} span={seen.fault.span} scroll={scroll} />}
        </span>
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          id={id}
          className={`popup assist ${offered ? '' : fault ? 'aside faulty' : 'aside'}`}
          role={offered ? 'listbox' : 'tooltip'}
          aria-label={offered && 'Names'}
          side="bottom"
          align="start"
          sideOffset={3}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onMouseDown={(event) => event.preventDefault()}
        >
          {offered?.options.map(({ text, detail }, i) => (
            <div
              key={text}
              id={`${id}-${i}`}
              role="option"
              aria-selected={i === offered.chosen}
              onClick={() => accept(offered, i)}
            >
              {text}
              <span className="muted">{detail}</span>
              {i === (offered.chosen ?? (offered.whole ? -1 : 0)) && <kbd>Tab</kbd>}
            </div>
          )) ?? remark}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
