import { useMemo, useState, type ReactNode } from 'react';
import type { Model } from '../../model/document/model';
import { paletteColour } from '../../model/drawing/marks';
import { displayName } from '../../model/text/notation';
import { usePart } from '../../store/results';
import { timeAxis, type ChartSpec, type Line } from './chartSpec';
import { Figure } from './Figure';
import { HorizonInput } from './HorizonInput';
import { CurveCredentials } from './OverTime';
import { Waiting } from './Waiting';

export function RewardCurves({ model }: { model: Model }): ReactNode {
  const { value: curves, stale } = usePart('curves');
  const { value: steady } = usePart('steady');
  const [key, setKey] = useState<string>();
  const reward = curves?.rewards.find((candidate) => candidate.key === key) ?? curves?.rewards[0];

  const specs = useMemo((): ChartSpec[] | undefined => {
    if (!curves || !reward) return undefined;
    const axis = { ...timeAxis(model), x: curves.times };
    const t = axis.steps ? 'n' : 't';
    const name = displayName(reward.label);
    const longRun = steady?.rewards.get(reward.key);
    const lines: Line[] = [
      { label: `E[Z(${t})]`, values: reward.values, colour: paletteColour(0) },
      {
        label: `E[Y(${t})]/${t}`,
        values: curves.times.map((time, i) => (time === 0 ? reward.values[0] : reward.accumulated[i] / time)),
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
    const total = `E[Y(${t})]`;
    return [
      { ...axis, title: `Expected and time-averaged ${name}`, yLabel: name, lines, tight: true },
      {
        ...axis,
        title: `Accumulated ${name}`,
        yLabel: total,
        lines: [{ label: total, values: reward.accumulated, colour: paletteColour(2) }],
      },
    ];
  }, [curves, reward, steady, model]);

  if (model.rewards.length === 0)
    return <p className="placeholder">Add a reward on the right to see its curves E[Z(t)], E[Y(t)] and E[Y(t)]/t.</p>;
  if (!curves || !reward || !specs) return <Waiting />;
  return (
    <>
      <Figure spec={specs[0]} name="reward" stale={stale}>
        <select
          className="input"
          aria-label="Reward"
          value={reward.key}
          onChange={({ target }) => setKey(target.value)}
        >
          {curves.rewards.map((option) => (
            <option key={option.key} value={option.key}>
              {displayName(option.label)}
            </option>
          ))}
        </select>
        <HorizonInput />
      </Figure>
      <Figure spec={specs[1]} name="accumulated" stale={stale}>
        <strong>Accumulated</strong>
        <CurveCredentials curves={curves} />
      </Figure>
    </>
  );
}
