import { useState, type ReactNode } from 'react';
import { prefetchedComponent } from '../controls/lazyComponent';

const AskPopover = prefetchedComponent(async () => (await import('./AskPopover')).AskPopover);

/** The field in which a question is typed. The code that understands it is fetched apart from the first script. */
export function AskBox(): ReactNode {
  const [text, setText] = useState('');
  // The field is kept here while the popover is open.
  const [input, setInput] = useState<HTMLInputElement>();
  return (
    <>
      <input
        className="input ask"
        role="combobox"
        aria-label="Ask a question"
        aria-expanded={input !== undefined}
        placeholder="Ask a question…"
        value={text}
        data-live={text === '' ? '' : undefined}
        spellCheck={false}
        autoComplete="off"
        autoCapitalize="off"
        autoCorrect="off"
        onChange={({ target }) => {
          setText(target.value);
          setInput(target);
        }}
        onFocus={({ target }) => setInput(target)}
        onClick={({ currentTarget }) => setInput(currentTarget)}
        onKeyDown={({ key, currentTarget }) => key === 'ArrowDown' && setInput(currentTarget)}
        onBlur={() => setInput(undefined)}
      />
      {input && <AskPopover input={input} text={text} setText={setText} close={() => setInput(undefined)} />}
    </>
  );
}
