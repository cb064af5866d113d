import { useMemo, type ReactNode } from 'react';
import { displayName } from '../../../model/base/notation';
import type { Model } from '../../../model/document/model';
import { paletteColour } from '../../../model/drawing/marks';
import { timeAverage } from '../../../model/reports/view';
import { usePart, useResults } from '../../../store/results';
import { useScreen } from '../../../store/screen';
import { pinnedLabel, timeAxis, type ChartSpec, type Line } from '../../figures/chartSpec';
import { Figure } from '../../figures/Figure';
import { PinButton } from '../../figures/PinButton';
import { CurveCredentials } from '../../figures/ResultValue';
import { RewardSelect } from '../../figures/RewardSelect';
import { TimeInput } from '../../figures/TimeInput';
import { Waiting } from '../../figures/Waiting';

export function RewardCurves({ model }: { model: Model }): ReactNode {
  const { value: curves, stale } = usePart('curves');
  const { value: steady } = usePart('steady');
  const key = useResults((results) => results.request.reward);
  const pinned = useScreen((screen) => screen.pinned);
  const frame = useScreen((screen) => screen.frame);
  const reward = curves?.rewards.find((candidate) => candidate.key === key) ?? curves?.rewards[0];

  const specs = useMemo((): ChartSpec[] | undefined => {
    if (!curves || !reward) return undefined;
    const axis = { ...timeAxis(model), x: curves.times, cursor: curves.times[frame ?? -1] };
    const t = axis.steps ? 'n' : 't';
    const name = displayName(reward.label);
    const longRun = steady?.rewards.get(reward.key);
    const lines: Line[] = [
      { label: `E[Z(${t})], at ${t}`, values: reward.values, colour: paletteColour(0) },
      {
        label: `E[Y(${t})]/${t}, average`,
        values: timeAverage(curves.times, reward.values, reward.accumulated),
        colour: paletteColour(1),
        dash: 'dash',
      },
    ];
    if (longRun?.accurate)
      lines.push({
        label: 'long run',
        values: curves.times.map(() => longRun.value),
        colour: paletteColour(11),
        dash: 'dot',
      });
    const old = pinned?.rewards.find((candidate) => candidate.key === reward.key);
    const before = (
      field: 'values' | 'accumulated',
      colour: number,
    ): { label: string; x: number[]; lines: Line[] } | undefined =>
      pinned &&
      old && {
        label: pinnedLabel(pinned.parameters, model),
        x: pinned.times,
        lines: [{ label: name, values: old[field], colour: paletteColour(colour) }],
      };
    const total = `E[Y(${t})]`;
    return [
      {
        ...axis,
        title: `Expected and time-averaged ${name}`,
        yLabel: name,
        lines,
        tight: true,
        before: before('values', 0),
      },
      {
        ...axis,
        title: `Accumulated ${name}`,
        yLabel: total,
        before: before('accumulated', 2),
        lines: [{ label: total, values: reward.accumulated, colour: paletteColour(2) }],
      },
    ];
  }, [curves, reward, steady, model, pinned, frame]);

  if (model.rewards.length === 0)
    return <p className="placeholder">Add a reward to see its curves E[Z(t)], E[Y(t)] and E[Y(t)]/t.</p>;
  if (!curves || !reward || !specs) return <Waiting />;
  return (
    <>
      <Figure spec={specs[0]} name="reward" stale={stale}>
        <RewardSelect model={model} value={reward.key} />
        <TimeInput setting="horizon" current={curves.times.at(-1)} />
      </Figure>
      <Figure spec={specs[1]} name="accumulated" stale={stale} footer={<CurveCredentials curves={curves} />}>
        <strong>Accumulated</strong>
        <PinButton curves={curves} stale={stale} />
      </Figure>
    </>
  );
}
