import { useEffect, useRef, useState, type ReactNode } from 'react';
import { shortened } from '../../model/base/notation';
import { counted } from '../../model/base/numbers';
import { showDialog } from '../../store/dialogs';
import { download } from '../../store/download';
import { openText, useOpening } from '../../store/opening';
import { keepScript, keptScript } from '../../store/script';
import { Modal } from '../controls/Modal';
import { StudyStatus } from '../figures/StudyStatus';
import { useStudy } from '../figures/useStudy';
import '../figures/study.css';
import './importing.css';

const MAX_LINES = 2000;

/** A script from a file takes the place of the kept one only when it is edited. */
export function ScriptDialog(): ReactNode {
  const [text, setText] = useState(() => useOpening.getState().script ?? keptScript());
  useEffect(() => () => useOpening.setState({ script: undefined }), []);
  const field = useRef<HTMLTextAreaElement>(null);
  const study = useStudy('script', text);
  const { lines = [], chains = [], accuracy, fault = study.refusal } = study.output ?? {};
  const more =
    lines.length > MAX_LINES
      ? `\n… and ${counted(lines.length - MAX_LINES, 'more line')}. Save the output to see them.`
      : '';

  function showFault(): void {
    const all = text.split('\n');
    const line = Number(/^Line (\d+)/.exec(fault ?? '')?.[1] ?? 1) - 1;
    const start = all.slice(0, line).join('').length + line;
    field.current?.setSelectionRange(start, start);
    field.current?.focus();
    field.current?.setSelectionRange(start, start + (all[line]?.length ?? 0));
  }
  const save = (content: string, ending: string): void =>
    download(new Blob([content], { type: 'text/plain' }), ending, 'script');

  return (
    <Modal wide title="SHARPE script" description="It runs as you type.">
      <div className="script">
        <textarea
          ref={field}
          className="input code"
          aria-label="Script"
          spellCheck={false}
          value={text}
          onChange={({ target }) => {
            setText(target.value);
            keepScript(target.value);
          }}
        />
        <div className="stack">
          <pre className={study.stale ? 'printed muted' : 'printed'} role="log" aria-label="Output" tabIndex={0}>
            {lines.slice(0, MAX_LINES).join('\n') + more}
          </pre>
          {accuracy && !study.stale && <p className="muted small">{accuracy}</p>}
          {fault && (
            <div className="caution row" role="alert">
              <span className="spacer">{fault}</span>
              <button type="button" className="button outlined" onClick={showFault}>
                Show
              </button>
            </div>
          )}
        </div>
      </div>
      <div className="row script-actions">
        {[...new Set(chains)].map((page) => (
          <button
            key={page}
            type="button"
            className="button outlined"
            onClick={() => {
              showDialog(undefined);
              openText(text, { page });
            }}
          >
            Draw {shortened(page, 30)}
          </button>
        ))}
        <span className="spacer" />
        <StudyStatus study={study} />
        <button type="button" className="button" onClick={() => save(text, '.sharpe')}>
          Save the script
        </button>
        <button
          type="button"
          className="button"
          disabled={study.stale || lines.length === 0}
          onClick={() => save(`${lines.join('\n')}\n`, '.txt')}
        >
          Save the output
        </button>
      </div>
    </Modal>
  );
}
