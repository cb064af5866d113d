/** The inspector's part for the model as a whole. */
import type { ReactNode } from 'react';
import { setClasses } from '../../model/document/edits';
import { canFail, type Model } from '../../model/document/model';
import { dualOf } from '../../model/kinds/reliability/edits';
import { ProblemList } from '../../model/base/problem';
import { switchToNew } from '../../store/autosave';
import { edit } from '../../store/document';
import { notify } from '../../store/notices';
import { whileOpening } from '../../store/pendingOpening';
import { useSettings } from '../../store/settings';
import type { StudyUpdate } from '../../workers/studyClient';
import { CommitInput } from '../controls/CommitInput';
import { ExpressionInput, Labelled } from '../controls/fields';
import '../views/tables/reports.css';

const refuse = (reason: string): void => notify({ title: 'It cannot be opened that way', lines: [reason] });

function openDual(model: Model): void {
  const problems = new ProblemList();
  if (!problems.attempt(() => (switchToNew(dualOf(model)), true))) refuse(problems.all[0].message);
}

async function openAs(model: Model, kind: 'net' | 'ctmc'): Promise<void> {
  const client = new (await import('../../workers/studyClient')).StudyClient();
  const subject = { model, maxStates: useSettings.getState().maxStates };
  const convert = (): Promise<StudyUpdate> =>
    new Promise((resolve) => client.run('view', subject, kind, (update) => update.done && resolve(update)));
  const result = await whileOpening(kind === 'net' ? 'the net' : 'the CTMC', convert);
  client.close();
  if (result?.refusal) refuse(result.refusal);
  else if (result) switchToNew(result.output as Model);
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
