import type { ReactNode } from 'react';
import { displayName } from '../../../model/base/notation';
import { plainNumber } from '../../../model/base/numbers';
import { nameOf } from '../../../model/document/elements';
import type { Model } from '../../../model/document/model';
import { usePart } from '../../../store/results';
import { PlotFigure } from '../../figures/PlotFigure';
import { RewardSelect } from '../../figures/RewardSelect';
import { TimeInput } from '../../figures/TimeInput';
import { Waiting } from '../../figures/Waiting';

export function Distributions({ model }: { model: Model }): ReactNode {
  const { value: report, stale } = usePart('distributions');
  if (!report) return <Waiting />;
  const name = displayName(nameOf(model, report.reward));
  const common = { xLabel: `Level y of accumulated ${name}`, steps: report.isStepped, stale };
  return (
    <>
      <PlotFigure
        {...common}
        plot={report.untilTime}
        name="distribution"
        title={`Distribution of ${name} accumulated until ${plainNumber(report.time)}`}
      >
        <RewardSelect model={model} value={report.reward} />
        <TimeInput label="t =" setting="distributionTime" current={report.time} />
      </PlotFigure>
      {report.forever && (
        <PlotFigure
          {...common}
          plot={report.forever}
          name="total-distribution"
          title={`Distribution of the total ${name}`}
        >
          <strong>Until absorption</strong>
        </PlotFigure>
      )}
    </>
  );
}
