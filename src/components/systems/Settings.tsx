/** The inspector's part for the model as a whole. */
import type { ReactNode } from 'react';
import { setClasses } from '../../model/document/edits';
import { canFail, type Model } from '../../model/document/model';
import { dualOf } from '../../model/kinds/logic/edits';
import { ProblemList } from '../../model/problem';
import { switchTo } from '../../store/autosave';
import { edit } from '../../store/document';
import { notify } from '../../store/notices';
import { useSettings } from '../../store/settings';
import { CommitInput } from '../controls/CommitInput';
import { ExpressionInput, Labelled } from '../inspector/fields';
import './systems.css';

const refuse = (reason: string): void => notify({ title: 'It cannot be opened that way', lines: [reason] });

function openDual(model: Model): void {
  const problems = new ProblemList();
  if (!problems.attempt(() => (switchTo(dualOf(model), 'file'), true))) refuse(problems.all[0].message);
}

async function openAs(model: Model, kind: 'net' | 'ctmc'): Promise<void> {
  const client = new (await import('../../workers/studyClient')).StudyClient();
  client.run('view', { model, maxStates: useSettings.getState().maxStates }, kind, ({ output, refusal, done }) => {
    if (!done) return;
    client.close();
    if (refusal) refuse(refusal);
    else switchTo(output as Model, 'file');
  });
}

export function Settings({ model }: { model: Model }): ReactNode {
  const other = { blocks: 'Fault tree', faultTree: 'Blocks' }[model.kind as string];
  const nameClasses = (text: string): void => {
    const classes = text
      .split(/[,;]/)
      .map((name) => name.trim())
      .filter(Boolean);
    edit((draft) => setClasses(draft, classes));
  };
  return (
    <>
      {canFail(model) ? (
        <Labelled label="Mission time">
          <ExpressionInput element={model.dependability} field="time" placeholder="automatic" />
        </Labelled>
      ) : (
        <Labelled label="Job classes">
          <CommitInput value={model.classes?.join('; ') ?? ''} placeholder="one, or like A; B" onCommit={nameClasses} />
        </Labelled>
      )}
      {model.classes && (
        <p className="muted small">A rate, a route or a number of jobs can have a value for each class, as in 2; 5.</p>
      )}
      <div className="row actions" role="group" aria-label="Open as">
        <span className="muted">Open as</span>
        {other && (
          <button type="button" className="button outlined" onClick={() => openDual(model)}>
            {other}
          </button>
        )}
        <button
          type="button"
          className="button outlined"
          title="As a Petri net"
          onClick={() => void openAs(model, 'net')}
        >
          Net
        </button>
        <button type="button" className="button outlined" onClick={() => void openAs(model, 'ctmc')}>
          CTMC
        </button>
      </div>
    </>
  );
}
