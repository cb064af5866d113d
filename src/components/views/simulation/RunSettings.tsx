import { Dices } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount, plainNumber } from '../../../model/base/numbers';
import { ModelError } from '../../../model/base/problem';
import { endingText } from '../../../model/simulation/ending';
import type { SimulationReport } from '../../../model/simulation/report';
import { useSimulation } from '../../../store/simulation';
import { CommitInput } from '../../controls/CommitInput';
import { Labelled } from '../../controls/fields';
import { IconButton } from '../../controls/IconButton';
import { StudyStatus } from '../../figures/StudyStatus';
import type { Study } from '../../figures/useStudy';

function numberIn(text: string, allowed: (value: number) => boolean, wanted: string): number {
  const value = text === '' ? NaN : Number(text.replace(',', '.').replace(/^±|[%s]$/g, ''));
  if (allowed(value)) return value;
  throw new ModelError(`Enter ${wanted}.`);
}

export function RunSettings({ study }: { study: Study<SimulationReport> }): ReactNode {
  const { precision, seconds, seed } = useSimulation();
  const report = study.stale ? undefined : study.output;
  const progress =
    report && `${formatCount(report.firings)} firings${study.status === 'running' ? ' so far' : ', then cancelled'}.`;
  return (
    <div className="settings-pane stack">
      <Labelled label="Precision">
        <CommitInput
          value={`${plainNumber(100 * precision)}%`}
          title="The half-width of each 95% interval, as a share of its value"
          onCommit={(text) =>
            useSimulation.setState({
              precision: numberIn(text, (x) => x > 0 && x <= 100, 'a percentage above 0') / 100,
            })
          }
        />
      </Labelled>
      <Labelled label="Time limit">
        <CommitInput
          value={`${plainNumber(seconds)} s`}
          onCommit={(text) =>
            useSimulation.setState({ seconds: numberIn(text, (x) => x > 0 && x <= 1e6, 'a number of seconds above 0') })
          }
        />
      </Labelled>
      <div className="row seed">
        <Labelled label="Seed">
          <CommitInput
            value={String(seed)}
            onCommit={(text) =>
              useSimulation.setState({
                seed: numberIn(text, (x) => x === x >>> 0, 'a whole number from 0 to 4,294,967,295'),
              })
            }
          />
        </Labelled>
        <IconButton
          icon={Dices}
          label="Run with the next seed"
          onClick={() => useSimulation.setState({ seed: (seed + 1) >>> 0 })}
        />
      </div>
      <p className="muted small">
        {report?.ending ? endingText(report.ending, { precision, seconds }, report.firings) : progress}
      </p>
      <StudyStatus study={study} />
    </div>
  );
}
