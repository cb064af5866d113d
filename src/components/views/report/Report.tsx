import { Dialog } from 'radix-ui';
import { useEffect, useState, type ReactNode } from 'react';
import { stepsAsLatex } from '../../../model/derivation/step';
import { showDialog } from '../../../store/dialogs';
import { useDocument } from '../../../store/document';
import { useScreen } from '../../../store/screen';
import { useSettings } from '../../../store/settings';
import { NumberStyles } from '../../controls/NumberStyles';
import { NothingYet, StudyStatus } from '../../figures/StudyStatus';
import { useSymbols } from '../../figures/Symbols';
import { copyText } from '../../figures/Tex';
import { useStudy } from '../../figures/useStudy';
import { Paper } from './Paper';
import { SectionChoice } from './SectionChoice';
import { sectionsOf } from './sections';
import './report.css';

/** An equation that is wider than the paper is set smaller. */
function fitEquations(paper: HTMLElement | null): void {
  for (const line of paper?.querySelectorAll<HTMLElement>('.equation > div') ?? []) {
    const formula = line.firstElementChild as HTMLElement | null;
    if (formula && line.scrollWidth > line.clientWidth + 1)
      formula.style.fontSize = `${(parseFloat(getComputedStyle(formula).fontSize) * 0.98 * line.clientWidth) / line.scrollWidth}px`;
  }
}

export function Report(): ReactNode {
  const model = useDocument((state) => state.model);
  const style = useScreen((screen) => screen.numbers);
  const power = useScreen((screen) => screen.power);
  const study = useStudy('report', { style, symbols: useSymbols(model).names, power });
  const findings = study.stale ? undefined : study.output;
  const omitted = useSettings((settings) => settings.omittedSections);
  const sections = findings ? sectionsOf(model, findings) : [];
  const [paper, setPaper] = useState<HTMLElement | null>(null);
  useEffect(() => void document.fonts.ready.then(() => fitEquations(paper)), [paper, findings, omitted]);
  const derivation = findings?.chain?.derivation;
  return (
    <Dialog.Root open onOpenChange={() => showDialog(undefined)}>
      <Dialog.Portal>
        <Dialog.Content className="report" aria-describedby={undefined}>
          <div className="report-bar row">
            <Dialog.Title>Report</Dialog.Title>
            <NumberStyles />
            <StudyStatus study={study} />
            <div className="spacer" />
            {typeof derivation === 'object' && (
              <button
                type="button"
                className="button"
                onClick={() => copyText(stepsAsLatex(derivation.steps), 'the working as LaTeX')}
              >
                Copy the working as LaTeX
              </button>
            )}
            <button type="button" className="button primary" disabled={!findings} onClick={() => print()}>
              Print, or save as PDF
            </button>
            <Dialog.Close className="button outlined">Close</Dialog.Close>
            <SectionChoice sections={sections} />
          </div>
          <article ref={setPaper} className="paper">
            {findings ? (
              <Paper
                model={model}
                findings={findings}
                sections={sections.filter((section) => !omitted.includes(section))}
              />
            ) : (
              <NothingYet study={study} />
            )}
          </article>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
