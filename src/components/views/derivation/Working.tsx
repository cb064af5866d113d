import { ChevronRight, Copy, Printer } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { ModelError } from '../../../model/base/problem';
import { stepsAsLatex } from '../../../model/derivation/step';
import type { Model } from '../../../model/document/model';
import { showDialog } from '../../../store/dialogs';
import { changeScreen, useScreen } from '../../../store/screen';
import { CommitInput } from '../../controls/CommitInput';
import { BlockView } from '../../figures/Blocks';
import { NothingYet, StudyStatus } from '../../figures/StudyStatus';
import { useSymbols } from '../../figures/Symbols';
import { copyText } from '../../figures/Tex';
import { useStudy } from '../../figures/useStudy';

const MAX_STEPS = 1e9;

function setPower(text: string): void {
  const power = text === '' ? NaN : Number(text);
  if (!Number.isInteger(power) || power < 0 || power > MAX_STEPS)
    throw new ModelError('Enter a whole number, 0 or more.');
  changeScreen({ power });
}

export function Working({ model }: { model: Model }): ReactNode {
  const style = useScreen((screen) => screen.numbers);
  const power = useScreen((screen) => screen.power);
  const [wanted, setWanted] = useState('');
  const study = useStudy('derivation', { style, symbols: useSymbols(model).names, power, step: wanted });
  const { titles = [], steps: [step] = [] } = study.output ?? {};
  const current = titles.includes(wanted) ? wanted : step?.title;
  const next = titles[titles.indexOf(step?.title) + 1];
  return (
    <>
      {step && (
        <nav className="steps" aria-label="Steps">
          {titles.map((title) => (
            <button
              key={title}
              type="button"
              aria-current={title === current && 'step'}
              onClick={() => setWanted(title)}
            >
              {title}
            </button>
          ))}
        </nav>
      )}
      <div className="figure">
        <div className="figure-bar">
          {step?.title === 'Powers of P' && (
            <label className="horizon row">
              <span className="muted">Power n</span>
              <CommitInput value={String(power)} onCommit={setPower} />
            </label>
          )}
          <div className="spacer" />
          <StudyStatus study={study} />
          <button
            type="button"
            className="button quiet"
            aria-label="Copy this step as LaTeX"
            disabled={!step || study.stale}
            onClick={() => copyText(stepsAsLatex([step]), 'this step as LaTeX')}
          >
            <Copy size={13} aria-hidden />
            LaTeX
          </button>
          <button type="button" className="button quiet" onClick={() => showDialog('report')}>
            <Printer size={13} aria-hidden />
            Report
          </button>
        </div>
        {step ? (
          <section key={step.title} className={study.stale ? 'sheet outdated' : 'sheet'} aria-label={step.title}>
            {step.blocks.map((block, i) => (
              <BlockView key={i} block={block} />
            ))}
            {next && (
              <button type="button" className="button outlined next" onClick={() => setWanted(next)}>
                {next}
                <ChevronRight size={14} aria-hidden />
              </button>
            )}
          </section>
        ) : (
          <NothingYet study={study} />
        )}
      </div>
    </>
  );
}
